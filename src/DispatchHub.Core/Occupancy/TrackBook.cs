using System.Runtime.InteropServices;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Occupancy;

/// <summary>A train at a station, by planned, actual or forecast times.</summary>
internal readonly record struct Stay(string Station, Instant? Arrival, Instant? Departure, string? Track = null);

/// <summary>
/// A train holds the way from one station to the next, or a track at one (<paramref name="From"/> equals <paramref name="To"/>).
/// </summary>
internal sealed record Hold(RunId Run, string From, string To, Instant Start, Instant End, string? Track = null);

/// <summary>Who holds which track when. Knock-on, the forecast, conflicts, the timetable check and path laying all ask it.</summary>
internal sealed class TrackBook(Railway railway)
{
    private readonly Dictionary<(string From, string To), Page> pages = [];
    private readonly Dictionary<RunId, List<Hold>> holdsByRun = [];

    public static IEnumerable<Stay> AsPlanned(Run run) =>
        run.Points.GroupBy(point => point.Call, (call, points) => new Stay(
            run.Calls[call].Station,
            points.First() is { Side: Sides.Arrival } arrival ? arrival.Planned : null,
            points.Last() is { Side: Sides.Departure } departure ? departure.Planned : null));

    public static IEnumerable<Stay> AsRun(Run run) =>
        run.Calls.Select(call => new Stay(call.Station, call.Arrival?.At, call.Departure?.At, call.Track));

    /// <summary>
    /// Books a run, in place of any earlier booking. Where it skips stations of a line, its times there are spread by distance.
    /// </summary>
    public void Book(RunId run, IEnumerable<Stay> stays)
    {
        var (earlier, holds) = (HoldsOf(run), HoldsFor(run, stays));

        // A train under way is booked again and again, and what lies behind it stays as it was.
        var same = 0;
        for (; same < Math.Min(earlier.Count, holds.Count) && earlier[same] == holds[same]; same++)
            holds[same] = earlier[same];
        foreach (var hold in earlier.Skip(same))
            PageOf(hold).Remove(hold);
        foreach (var hold in holds.Skip(same))
            PageOf(hold).Add(hold);
        holdsByRun[run] = holds;
    }

    /// <summary>Books one more hold for its run.</summary>
    public void Add(Hold hold)
    {
        (holdsByRun.TryGetValue(hold.Run, out var holds) ? holds : holdsByRun[hold.Run] = []).Add(hold);
        PageOf(hold).Add(hold);
    }

    public void Release(RunId run)
    {
        if (holdsByRun.Remove(run, out var holds))
            holds.ForEach(hold => PageOf(hold).Remove(hold));
    }

    /// <summary>A run's stations and stretches in running order.</summary>
    public IReadOnlyList<Hold> HoldsOf(RunId run) => holdsByRun.GetValueOrDefault(run) ?? [];

    /// <summary>
    /// Trains on their way from one station to its neighbour at some moment between two times, both included; by their start.
    /// </summary>
    public IEnumerable<Hold> Running(string from, string to, Instant start, Instant end) =>
        pages.TryGetValue((from, to), out var page) ? page.Touching(start, end) : [];

    /// <summary>Trains that bar the way by coming the other way on a single track.</summary>
    public IEnumerable<Hold> Opposing(string from, string to, Instant start, Instant end) =>
        IsSingleTrack(from, to) ? Running(to, from, start, end) : [];

    /// <summary>Trains standing at a station or passing it.</summary>
    public IEnumerable<Hold> At(string station, Instant start, Instant end) => Running(station, station, start, end);

    public bool IsSingleTrack(string from, string to) => railway.SectionBetween(from, to)?.MainTracks == 1;

    /// <summary>The holds that a run needs from one call to the next, a stretch at a time. They are not booked.</summary>
    public List<Hold> Crossing(RunId run, string from, string to, Instant start, Instant end)
    {
        end = Instant.Max(start, end);
        if (railway.SectionBetween(from, to) is not { Stations.Count: > 2, LengthKm: > 0 } section)
            return [new(run, from, to, start, end)];

        Instant At(LineStation station) => start + ((end - start) * (Math.Abs(station.Km - section.FromKm) / section.LengthKm));
        return [.. section.Stations.Zip(section.Stations.Skip(1), (near, far) => new Hold(run, near.Code, far.Code, At(near), At(far)))];
    }

    private List<Hold> HoldsFor(RunId run, IEnumerable<Stay> stays)
    {
        var (holds, last) = (new List<Hold>(), (Stay?)null);
        foreach (var stay in stays)
        {
            if ((stay.Arrival ?? stay.Departure) is not { } arrives)
                continue;
            if (last is { } before && before.Station != stay.Station)
                holds.AddRange(Crossing(run, before.Station, stay.Station, (before.Departure ?? before.Arrival)!.Value, arrives));
            holds.Add(new(run, stay.Station, stay.Station, arrives, Instant.Max(arrives, stay.Departure ?? arrives), stay.Track));
            last = stay;
        }

        return holds;
    }

    private Page PageOf(Hold hold) => CollectionsMarshal.GetValueRefOrAddDefault(pages, (hold.From, hold.To), out _) ??= new();

    /// <summary>The holds of one place, by their start.</summary>
    private sealed class Page
    {
        private readonly List<Hold> holds = [];
        private Duration longest;

        public void Add(Hold hold)
        {
            // Ties go by the run, so that the order of booking leaves no trace.
            var index = FirstFrom(hold.Start);
            while (index < holds.Count && holds[index].Start == hold.Start
                && string.CompareOrdinal(holds[index].Run.Train, hold.Run.Train) < 0)
                index++;
            holds.Insert(index, hold);
            longest = Duration.Max(longest, hold.End - hold.Start);
        }

        public void Remove(Hold hold) => holds.RemoveAt(holds.IndexOf(hold, FirstFrom(hold.Start)));

        public IEnumerable<Hold> Touching(Instant start, Instant end)
        {
            for (var i = FirstFrom(start - longest); i < holds.Count && holds[i].Start <= end; i++)
            {
                if (holds[i].End >= start)
                    yield return holds[i];
            }
        }

        private int FirstFrom(Instant time) => holds.PartitionPoint(time, static (hold, time) => hold.Start < time);
    }
}
