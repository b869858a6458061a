using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;
using DispatchHub.Server.Ledgers;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Planner;

internal sealed record OfferedCall(string Station, Instant? PlannedArrival, Instant? PlannedDeparture);

/// <summary>A free path for an extra train, under the next free number of its category.</summary>
internal sealed record PathOffer(string Train, string Category, LocalDate Date, int Stops, int Minutes, IReadOnlyList<OfferedCall> Calls)
{
    public static async Task<Results<Ok<PathOffer>, ProblemHttpResult>> FindAsync(
        ILedger ledger, TimeProvider clock, string? category, string from, string to, string? after, CancellationToken cancellation)
    {
        var earliest = after is null
            ? clock.Now() + ExtraTrain.Notice
            : IsoTime.Parse(after)
                ?? throw new BadInputException("after", $"{after.Quoted()} is not a time. Write it like 2026-05-04T10:00:00Z.");
        var railway = ledger.History.At(earliest);
        var (asked, date) = (new Asked(railway), railway.Settings.DateOf(earliest));
        var (kind, route) = (asked.Category(category ?? "freight", "category"), asked.Route(null, from, to));
        var accounts =
            await ledger.AccountsAsync(new DateInterval(date.PlusDays(-1), date.PlusDays(2)), cancellation).ToListAsync(cancellation);
        if (ExtraTrain.Offer(new(railway), accounts, route, kind, earliest) is not { } train)
            return TypedResults.Problem("No path is free within a day. Try a shorter route.", statusCode: StatusCodes.Status404NotFound);

        return TypedResults.Ok(new PathOffer(
            train.Id.Train,
            kind.Id,
            train.Id.Date,
            train.Stays.Take(1..^1).Count(GraphTrain.Stands),
            (int)(train.Stays[^1].Arrival - train.Stays[0].Departure)!.Value.TotalMinutes,
            [.. train.Stays.Select(stay => new OfferedCall(stay.Station, stay.Arrival, stay.Departure))]));
    }
}
