using DispatchHub.Core;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Views;

internal sealed record IncidentView(
    string Key, Phrase Cause, string Letter, Phrase Place, Instant Start, Instant End, int Minutes, IEnumerable<RunId> Runs)
{
    public static IncidentView Of(Incident incident, Railway railway) => new(
        incident.Root.Key,
        incident.Root.Cause.Name,
        LossView.LetterOf(incident.Root.Cause.Department),
        Explanation.Place(railway, incident.Root.From, incident.Root.To),
        incident.Losses.Min(loss => loss.When.Start),
        incident.Losses.Max(loss => loss.When.End),
        incident.Minutes,
        incident.Runs);
}
