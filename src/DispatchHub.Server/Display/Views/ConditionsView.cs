using DispatchHub.Core;
using NodaTime.Text;

namespace DispatchHub.Server.Display.Views;

internal sealed record FaultView(
    string Id, string Asset, string Cause, Phrase CauseName, double FromKm, double ToKm, Instant Start, Instant? End);

internal sealed record WindowView(
    string Id, string From, string To, double FromKm, double ToKm, Instant Start, Instant End, Instant PlannedEnd,
    string Customer, string Letter);

internal sealed record RestrictionView(string Id, double FromKm, double ToKm, double SpeedKmh, Instant Start, Instant End);

/// <param name="At">To the tick, since it goes back in the event that names the movement.</param>
internal sealed record MovementView(string Circuit, string At, string? DescribedAs, IEnumerable<CallView> Calls);

/// <summary>What is on a line besides its runs.</summary>
internal sealed record ConditionsView(
    IEnumerable<FaultView> Faults, IEnumerable<WindowView> Windows, IEnumerable<RestrictionView> Restrictions,
    IEnumerable<MovementView> Unnumbered)
{
    public static ConditionsView Of(LineMap map, Scene scene)
    {
        var all = scene.Accounts.Select(account => account.Conditions).ToList();
        var faults =
            from fault in all.SelectMany(conditions => conditions.Faults).DistinctBy(fault => (fault.Key, fault.Raised))
            let junction = fault.Line == map.Line.Id || fault.Station is null ? null : map.KmOf(fault.Station)
            where fault.Line == map.Line.Id || junction is not null
            select new FaultView(
                fault.Key, fault.Asset, fault.Cause.Id, fault.Cause.Name,
                junction ?? fault.FromKm, junction ?? fault.ToKm, fault.Raised, fault.Cleared);
        var windows =
            from window in all.SelectMany(conditions => conditions.Windows).DistinctBy(window => (window.Key, window.Planned.Start))
            where map.Joins(window.From, window.To)
            select new WindowView(
                window.Key,
                window.From,
                window.To,
                map.KmOf(window.From)!.Value,
                map.KmOf(window.To)!.Value,
                window.Actual.Start,
                window.Actual.End,
                window.Planned.End,
                window.Customer.Id,
                LossView.LetterOf(window.Customer));
        var restrictions =
            from limit in all.SelectMany(conditions => conditions.Restrictions).DistinctBy(limit => (limit.Key, limit.Span.Start))
            where limit.Line == map.Line.Id
            select new RestrictionView(limit.Key, limit.FromKm, limit.ToKm, limit.SpeedKmh, limit.Span.Start, limit.Span.End);
        var unnumbered =
            from movement in scene.Accounts.SelectMany(account => account.Unnumbered)
            let passage = map.PassageOf(movement.Calls)
            where passage is not null
            select new MovementView(
                movement.Circuit, InstantPattern.ExtendedIso.Format(movement.At), movement.DescribedAs,
                CallView.Along(map, movement.Calls, passage.Value));
        return new(faults, windows, restrictions, unnumbered);
    }
}
