using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>
/// A part of a movement that is, or may be, one run. A unit that turns round makes several, which share the station between them.
/// </summary>
internal sealed class Journey(Movement movement, IReadOnlyList<StationVisit> visits, int firstPassage, int lastPassage) : ICourse
{
    public Movement Movement => movement;

    public IReadOnlyList<StationVisit> Visits => visits;

    public int FirstPassage => firstPassage;

    public int LastPassage => lastPassage;

    /// <param name="earlier">The whole of the same movement, as another fold had it.</param>
    public static Journey Of(Movement movement, Journey? earlier) =>
        new(movement, StationVisit.Of(movement, earlier?.VisitsInCommonWith(movement) ?? []), 0, movement.Passages.Count - 1);

    public bool ReachesHead => lastPassage == Movement.Passages.Count - 1;

    public bool IsOver => Movement.HasEnded || Movement.IsDark || !ReachesHead;

    public Instant? Began => Visits.Select(visit => (visit.Arrival ?? visit.Departure)?.At).FirstOrDefault(time => time is not null);

    public IEnumerable<Passage> Passages =>
        Enumerable.Range(firstPassage, lastPassage + 1 - firstPassage).Select(i => movement.Passages[i]);

    public IEnumerable<string> Circuits => Passages.Select(passage => passage.Block.Circuit.Id);

    /// <summary>Up to the arrival of this visit.</summary>
    public Journey Before(int visit) =>
        new(movement, [.. Visits.Take(visit), Visits[visit] with { Departure = null }], firstPassage,
            Math.Max(firstPassage, Visits[visit].First));

    /// <summary>From the departure of this visit.</summary>
    public Journey After(int visit) =>
        new(movement, [Visits[visit] with { Arrival = null }, .. Visits.Skip(visit + 1)],
            Math.Min(lastPassage, Visits[visit].Last), lastPassage);

    /// <summary>Its parts between the stations at which it turned back.</summary>
    public IEnumerable<Journey> Legs()
    {
        var rest = this;
        foreach (var turn in Visits.Skip(1).Where(TurnsBack))
        {
            var visit = rest.Visits.TakeWhile(visit => visit.First != turn.First).Count();
            yield return rest.Before(visit);
            rest = rest.After(visit);
        }

        yield return rest;
    }

    /// <summary>Pairs the visits with the run's calls, in order. A visit to a station that the run does not list has no pair.</summary>
    public List<(int Visit, int Call)> AlignWith(Run run)
    {
        var pairs = new List<(int, int)>();
        var next = 0;
        for (var visit = 0; visit < Visits.Count; visit++)
        {
            var call = pairs.Count == 0 ? FirstCall(run, visit) : NextCall(run, next, Visits[visit].Station);
            if (call < 0)
                continue;
            pairs.Add((visit, call));
            next = call + 1;
        }

        return pairs;
    }

    public List<Sighting> SightingsOf(Run run, List<(int Visit, int Call)> pairs) =>
        pairs.ConvertAll(pair => Visits[pair.Visit].As(pair.Call, run.Calls[pair.Call]));

    public Trace AsTraceOf(Run run, List<(int Visit, int Call)> pairs) =>
        new(run.Id, TimeSource.Circuit, Movement.First.Id, SightingsOf(run, pairs))
        {
            Course = this,
            LastSeen = IsOver ? null : Head(),
        };

    public IEnumerable<Mark> Marks(Instant start, Instant end)
    {
        for (var i = firstPassage; i <= lastPassage; i++)
        {
            if (movement.Passages[i] is (var block, { } heading, { } entered, _) && entered.Time >= start && entered.Time <= end)
                yield return new(entered.Time, block.Circuit.Line, EntryKm(block, heading), entered.Id, block.Circuit.Id);
        }
    }

    public Instant PartsFrom(ICourse other)
    {
        if (other is not Journey journey || journey.FirstPassage != firstPassage)
            return Instant.MinValue;

        var same = Math.Min(movement.Passages.InCommonWith(journey.Movement.Passages), Math.Min(lastPassage, journey.LastPassage) + 1);
        return Instant.Min(FirstEntryFrom(same), journey.FirstEntryFrom(same));
    }

    /// <summary>A visit rests on the passages up to the one after the next station's track, and on how the movement ended.</summary>
    private IEnumerable<StationVisit> VisitsInCommonWith(Movement other)
    {
        var common = movement.HasEnded || other.HasEnded ? 0 : movement.Passages.InCommonWith(other.Passages);
        return visits.Take(visits.Count(visit => visit.First + 1 < common) - 1);
    }

    private Instant FirstEntryFrom(int passage)
    {
        var first = Instant.MaxValue;
        for (; passage <= lastPassage; passage++)
            first = Instant.Min(first, movement.Passages[passage].Entered?.Time ?? first);
        return first;
    }

    private bool TurnsBack(StationVisit visit) =>
        visit.Departure is not null && movement.Passages[visit.Last] is { Heading: { } heading } track
        && !track.Block.JointsAt(heading).Any(joint => joint.Far == movement.Passages[visit.Last + 1].Block);

    private static int NextCall(Run run, int from, string station)
    {
        for (var call = from; call < run.Calls.Count; call++)
        {
            if (run.Calls[call].Station == station)
                return call;
        }

        return -1;
    }

    /// <summary>
    /// Of several calls at one station: the one that is followed by the same station as the visit, and then the nearest in time.
    /// </summary>
    private int FirstCall(Run run, int visit)
    {
        var (here, then) = (Visits[visit], visit + 1 < Visits.Count ? Visits[visit + 1].Station : null);
        var first = NextCall(run, 0, here.Station);
        if (first < 0 || NextCall(run, first + 1, here.Station) < 0)
            return first;

        var time = (here.Departure ?? here.Arrival)?.At ?? Movement.First.Time;
        return Enumerable.Range(0, run.Calls.Count)
            .Where(call => run.Calls[call].Station == here.Station)
            .MinBy(call =>
                (then is not null && run.Calls.ElementAtOrDefault(call + 1)?.Station != then,
                    Math.Abs((time - run.Calls[call].Planned).TotalSeconds)));
    }

    private Whereabouts Head()
    {
        var (block, heading, entered, _) = Movement.Head;
        var km = block.IsStationTrack ? (block.Circuit.FromKm + block.Circuit.ToKm) / 2 : EntryKm(block, heading);
        return new(block.Circuit.Line, km, (entered ?? Movement.Last).Time, Movement.Last.Time, block.Circuit.Id);
    }

    private static double EntryKm(Block block, End? heading) => heading == End.From ? block.Circuit.ToKm : block.Circuit.FromKm;
}
