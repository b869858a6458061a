using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Server.Planner;

/// <summary>A breach as JSON. <paramref name="Runs"/> are each <c>DATE/TRAIN</c>.</summary>
internal sealed record BreachView(
    BreachKind Kind, bool Advice, IReadOnlyList<string> Runs, string From, string To, Instant At, Instant Until, double Shortfall,
    Basis Basis, Phrase Words)
{
    public static BreachView Of(Breach breach, Railway railway) => new(
        breach.Kind,
        breach.IsAdvice,
        [.. breach.Trains.Select(run => run.ToString())],
        breach.From,
        breach.To,
        breach.When.Start,
        breach.When.End,
        Math.Round(breach.Shortfall, 2),
        breach.Needs.Basis,
        breach.Words(railway));
}
