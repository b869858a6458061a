using System.Globalization;
using DispatchHub.Core.Forecasting;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Realtime.Schema;
using static DispatchHub.Reports.Realtime.Schema.TripUpdate.Types;
using static DispatchHub.Reports.Realtime.Schema.VehiclePosition.Types;

namespace DispatchHub.Reports.Realtime;

/// <summary>The GTFS Realtime feeds. A trip is a train's number on its service date, and a stop is a station's code.</summary>
/// <param name="outlook">Without a forecast for a train, its present lateness is carried forward.</param>
internal sealed class RealtimeFeeds(Railway railway, IReadOnlyList<Run> runs, Outlook? outlook, Instant now)
{
    /// <summary>A finished trip stays a while, so that readers do not fall back on its timetable.</summary>
    private static readonly Duration KeptAfterEnd = Duration.FromMinutes(30);

    /// <summary>A train that nobody has heard of for this long is left out, rather than shown where it was.</summary>
    private static readonly Duration LostAfter = Duration.FromHours(2);

    private readonly ILookup<RunId, RunForecast> forecasts = (outlook?.Runs ?? []).ToLookup(forecast => forecast.Run);

    public FeedMessage TripUpdates() =>
        Feed(runs.Where(IsCurrent).Select(run => new FeedEntity { Id = run.Id.ToString(), TripUpdate = UpdateOf(run) }));

    public FeedMessage VehiclePositions() =>
        Feed(runs.Where(IsUnderWay).Select(run => new FeedEntity { Id = run.Id.ToString(), Vehicle = PositionOf(run) }));

    private FeedMessage Feed(IEnumerable<FeedEntity> entities) =>
        new()
        {
            Header = new()
            {
                GtfsRealtimeVersion = "2.0",
                Incrementality = FeedHeader.Types.Incrementality.FullDataset,
                Timestamp = Stamp(now),
            },
            Entity = { entities },
        };

    private bool IsCurrent(Run run) =>
        IsUnderWay(run)
        || (LastKnown(run) is { } last
            ? Instant.Max(last.Actual!.At, last.Planned) > now - KeptAfterEnd
            : run.PlannedEnd > now - KeptAfterEnd && (forecasts.Contains(run.Id) || run.Calls.Any(call => call.Cancelled != Sides.None)));

    private bool IsUnderWay(Run run) => LastKnown(run) is { } last && last != run.Points.Last() && HeardAt(run, last) > now - LostAfter;

    private TripUpdate UpdateOf(Run run)
    {
        var update = new TripUpdate { Trip = TripOf(run), Vehicle = VehicleOf(run) };
        var last = LastKnown(run);
        if (last is { } known)
            update.Timestamp = Stamp(HeardAt(run, known));
        if (run.IsCancelled)
            return update;

        var floor = Instant.MinValue;
        foreach (var (index, call) in StopsOf(run))
        {
            var stop = new StopTimeUpdate { StopSequence = (uint)index + 1, StopId = call.Station };
            var points = run.Points.Where(point => point.Call == index).ToList();
            var times = points.ConvertAll(point => point.Actual?.At ?? Expected(run, point, last));
            if (points.Count == 0 || times.Contains(null))
            {
                stop.ScheduleRelationship = points.Count == 0
                    ? StopTimeUpdate.Types.ScheduleRelationship.Skipped
                    : StopTimeUpdate.Types.ScheduleRelationship.NoData;
                points.Clear();
            }

            // Readers reject a trip whose times run backwards, as reported ones may.
            foreach (var (point, time) in points.Zip(times))
            {
                floor = Instant.Max(floor, time!.Value);
                if (point.Side == Sides.Arrival)
                    stop.Arrival = EventOf(point, floor);
                else
                    stop.Departure = EventOf(point, floor);
            }

            update.StopTimeUpdate.Add(stop);
        }

        return update;
    }

    /// <summary>Null for a time that has gone by unrecorded.</summary>
    private Instant? Expected(Run run, TimingPoint point, TimingPoint? last)
    {
        if (last is { } known && (point.Call, point.Side).CompareTo((known.Call, known.Side)) < 0)
            return null;

        var stay = forecasts[run.Id].Select(forecast => forecast.Stays.ElementAtOrDefault(point.Call - forecast.FirstCall))
            .FirstOrDefault();
        return (point.Side == Sides.Arrival ? stay.Arrival : stay.Departure) ?? point.Planned + Lateness(run, last);
    }

    /// <summary>That at its last known time, or more if its next time is overdue.</summary>
    private Duration Lateness(Run run, TimingPoint? last)
    {
        var next = run.Points.SkipWhile(point => last is not null && point != last).Skip(last is null ? 0 : 1).First();
        return Duration.Max(Duration.Max(Duration.Zero, now - next.Planned), last?.Actual!.At - last?.Planned ?? Duration.Zero);
    }

    private VehiclePosition PositionOf(Run run)
    {
        var last = LastKnown(run)!.Value;
        var standing = last.Side == Sides.Arrival && !run.Calls[last.Call].IsPlannedPass;
        var (index, stop) = StopsOf(run).SkipWhile(call => call.Index < (standing ? last.Call : last.Call + 1))
            .FirstOrDefault((last.Call, run.Calls[last.Call]));
        var place = run.LastSeen is { } seen ? seen.Location ?? railway.FindLine(seen.Line)?.PointAt(seen.Km) : null;
        return new()
        {
            Trip = TripOf(run),
            Vehicle = VehicleOf(run),
            Position = (place ?? railway.FindStation(last.Station)?.Location) is { } at
                ? new() { Latitude = (float)at.Lat, Longitude = (float)at.Lon }
                : null,
            CurrentStopSequence = (uint)index + 1,
            StopId = stop.Station,
            CurrentStatus = standing ? VehicleStopStatus.StoppedAt : VehicleStopStatus.InTransitTo,
            Timestamp = Stamp(HeardAt(run, last)),
        };
    }

    /// <summary>A pass is no stop, and is left out.</summary>
    private static IEnumerable<(int Index, Call Item)> StopsOf(Run run) =>
        run.Calls.Index().Where(call => !call.Item.IsPlannedPass || call.Index == 0 || call.Index == run.Calls.Count - 1);

    private static StopTimeEvent EventOf(TimingPoint point, Instant time)
    {
        var seconds = time.ToUnixTimeSeconds();
        var timed = new StopTimeEvent { Time = seconds, Delay = (int)(seconds - point.Planned.ToUnixTimeSeconds()) };
        if (point.Actual is not null)
            timed.Uncertainty = 0;
        return timed;
    }

    private static TripDescriptor TripOf(Run run) =>
        new()
        {
            TripId = run.Id.Train,
            StartDate = run.Id.Date.ToString("uuuuMMdd", CultureInfo.InvariantCulture),
            ScheduleRelationship = run.IsCancelled ? TripDescriptor.Types.ScheduleRelationship.Canceled
                : run.IsExtra ? TripDescriptor.Types.ScheduleRelationship.Added
                : TripDescriptor.Types.ScheduleRelationship.Scheduled,
        };

    private static VehicleDescriptor VehicleOf(Run run) => new() { Id = run.Id.ToString(), Label = run.Id.Train };

    private static TimingPoint? LastKnown(Run run) =>
        run.Points.LastOrDefault(point => point.Actual is not null) is { Actual: not null } last ? last : null;

    private static Instant HeardAt(Run run, TimingPoint last) => Instant.Max(last.Actual!.At, run.LastSeen?.At ?? Instant.MinValue);

    private static ulong Stamp(Instant time) => (ulong)Math.Max(0, time.ToUnixTimeSeconds());
}
