using DispatchHub.Core.Accounts;
using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Results;

/// <summary><c>runs.csv</c>: every run of each service date that has an actual time.</summary>
internal sealed class RunsCsv(TextWriter output)
{
    private readonly CsvRows rows = new CsvRows(output)
        .Header("date,train,station,planned_arrival,actual_arrival,planned_departure,actual_departure,track,source,cancelled");

    public void Add(DayAccount account)
    {
        if (!account.HasActualTime)
            return;

        var zone = account.Railway.Zone;
        foreach (var run in account.Runs)
        {
            foreach (var call in run.Calls)
            {
                rows.Date(run.Id.Date).Text(run.Id.Train).Text(call.Station)
                    .Time(call.PlannedArrival, zone).Time(call.Arrival?.At, zone)
                    .Time(call.PlannedDeparture, zone).Time(call.Departure?.At, zone)
                    .Text(call.Track).Text(SourceOf(call)).Text(call.Cancelled == Sides.None ? null : call.Cancelled.Id())
                    .End();
            }
        }
    }

    /// <summary>Where a row's two times have different sources, it names both, the arrival's first.</summary>
    private static string? SourceOf(Call call) =>
        (call.Arrival?.Source, call.Departure?.Source) is ({ } arrival, { } departure) && arrival != departure
            ? $"{arrival.Id()} {departure.Id()}"
            : (call.Arrival ?? call.Departure)?.Source.Id();
}
