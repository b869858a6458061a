using System.Text.Json;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;
using DispatchHub.Formats.Events;

namespace DispatchHub.Server.Api.Accounts;

/// <summary><paramref name="Evidence"/> names the event as <c>GET /api/v1/events?id=</c> takes it.</summary>
internal sealed record ActualItem(OffsetDateTime At, TimeSource Source, string Evidence)
{
    public static ActualItem? Of(ActualTime? time, Railway railway) =>
        time is null ? null : new(time.At.On(railway), time.Source, EventRoutes.Reference(time.Evidence));
}

internal sealed record CallItem(
    string Station, OffsetDateTime? PlannedArrival, ActualItem? Arrival, OffsetDateTime? PlannedDeparture, ActualItem? Departure,
    string? Track, Sides Cancelled)
{
    public static CallItem Of(Call call, Railway railway) => new(
        call.Station,
        call.PlannedArrival?.On(railway),
        ActualItem.Of(call.Arrival, railway),
        call.PlannedDeparture?.On(railway),
        ActualItem.Of(call.Departure, railway),
        call.Track,
        call.Cancelled);
}

/// <summary><paramref name="Lateness"/> is in minutes, at the last known time.</summary>
internal sealed record RunItem(
    LocalDate Date, string Train, string Category, bool Extra, bool Cancelled, string? InPathOf, IReadOnlyList<Renumbering> Renumberings,
    RunId? CoupledBehind, int? Lateness, int MinutesLost, IReadOnlyList<CallItem> Calls)
{
    public static RunItem Of(Run run, Railway railway) => new(
        run.Id.Date,
        run.Id.Train,
        run.Category.Id,
        run.IsExtra,
        run.IsCancelled,
        run.InPathOf,
        run.Renumberings,
        run.Coupling?.Behind,
        run.Points.LastOrDefault(point => point.Actual is not null).Lateness,
        run.Losses.Sum(loss => loss.Minutes),
        [.. run.Calls.Select(call => CallItem.Of(call, railway))]);
}

/// <summary><paramref name="IdleCauses"/> were given where nothing was lost.</summary>
internal sealed record RunDetail(
    RunItem Run, IReadOnlyList<LossItem> Losses, IReadOnlyList<JsonElement> IdleCauses, IReadOnlyList<DiscrepancyItem> Discrepancies,
    IReadOnlyList<HistoryEntry> History)
{
    public static RunDetail Of(Run run, Railway railway) => new(
        RunItem.Of(run, railway),
        [.. run.Losses.Select(loss => LossItem.Of(loss, railway))],
        [.. run.IdleCauses.Select(entry => entry.AsJson(railway))],
        [.. run.Discrepancies.Select(discrepancy => DiscrepancyItem.Of((run.Id, discrepancy), railway))],
        [.. run.History.Select(item => HistoryEntry.Of((run.Id, item), railway))]);
}

internal sealed record DiscrepancyItem(LocalDate Date, string Train, string Station, Sides Side, ActualItem Kept, ActualItem Other)
{
    public static DiscrepancyItem Of((RunId Run, Discrepancy Found) each, Railway railway) => new(
        each.Run.Date, each.Run.Train, each.Found.Station, each.Found.Side, ActualItem.Of(each.Found.Kept, railway)!,
        ActualItem.Of(each.Found.Other, railway)!);
}

/// <summary>An entry about a run, and the entry that withdrew it, if any.</summary>
internal sealed record HistoryEntry(LocalDate Date, string Train, string Id, JsonElement Event, JsonElement? Withdrawal)
{
    public static HistoryEntry Of((RunId Run, HistoryItem Item) each, Railway railway) => new(
        each.Run.Date, each.Run.Train, EventRoutes.Reference(each.Item.Entry.Id), each.Item.Entry.AsJson(railway),
        each.Item.Withdrawal?.AsJson(railway));
}

/// <summary>A <c>name</c> action takes its <paramref name="Circuit"/> and <paramref name="At"/>.</summary>
internal sealed record MovementItem(string Circuit, OffsetDateTime At, string? DescribedAs, IReadOnlyList<CallItem> Calls)
{
    public static MovementItem Of(UnnumberedMovement movement, Railway railway) => new(
        movement.Circuit,
        movement.At.On(railway),
        movement.DescribedAs,
        [.. movement.Calls.Select(call => CallItem.Of(call, railway))]);
}

internal sealed record UnusedItem(string Id, string Reason);

/// <summary>The API gives times with the railway's offset, as the result files do.</summary>
internal static class RailwayTime
{
    public static OffsetDateTime On(this Instant time, Railway railway) => time.WithOffset(railway.Zone.GetUtcOffset(time));

    public static JsonElement AsJson(this RailEvent e, Railway railway) => JsonElement.Parse(EventCodec.Write(e, railway.Zone));
}
