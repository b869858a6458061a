using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>
/// A parallel graph in which the same pair of paths repeats round the day, crossing at as few stations as its period allows.
/// <code>
///  A ─╲──────╱─╲──────╱─   Between two crossing stations, the out train, the back train and the gap
///      ╲    ╱   ╲    ╱     at each end take exactly one period. At a crossing the first train to come
///  B ───╲_╳╱─────╲_╳╱───   stands, and takes up the slack; the second passes unless it has its own stop.
/// </code>
/// The period need not be whole minutes. Every norm is, so rounding all times down keeps them all.
/// </summary>
internal sealed class PairPattern(Itinerary outward, Itinerary back, RailwayNorms norms)
{
    private int Last => outward.Last;

    /// <summary>The out and back path of each pair; null if the line cannot take so many.</summary>
    public IReadOnlyList<(LaidPath Out, LaidPath Back)>? Lay(int pairs)
    {
        var period = (double)NodaConstants.MinutesPerDay / pairs;
        if (Cheapest(period) is not { } last)
            return null;

        var (outTimes, backTimes) = Times(last);
        LaidPath Shifted(Itinerary itinerary, (double Arrival, double Departure)[] times, int pair)
        {
            int Minute(double time) => (int)Math.Floor(time + (pair * period) + 1e-6);
            return new(itinerary, DailyGraph.Midnight, [.. times.Select(time => (Minute(time.Arrival), Minute(time.Departure)))]);
        }

        return [.. Enumerable.Range(0, pairs).Select(pair => (Shifted(outward, outTimes, pair), Shifted(back, backTimes, pair)))];
    }

    /// <summary>The chain of crossings with the least standing, from the first station to the last.</summary>
    private Meeting? Cheapest(double period)
    {
        List<Meeting> reached = [new(0, false)];
        for (var station = 1; station <= Last; station++)
        {
            var options = new[] { new Meeting(station, true), new Meeting(station, false) }.Where(CanMeet);
            reached.AddRange(
                [.. options.Select(next => reached.Select(before => Join(before, next, period)).MinBy(joined => joined?.Cost))
                    .OfType<Meeting>()]);
        }

        return reached.Where(meeting => meeting.Station == Last).MinBy(meeting => meeting.Cost);
    }

    private bool CanMeet(Meeting at) =>
        at.Station == Last || (norms.Tracks(outward.Halts[at.Station].Station) > 1 && HaltOf(at.OutFirst, at.Station).MayWait);

    private Meeting? Join(Meeting near, Meeting far, double period)
    {
        var needed = Gap(near, towardsEnd: true) + Gap(far, towardsEnd: false) + Journey(true, near, far) + Journey(false, near, far);
        var single = outward.Route.Stretches.Take(near.Station..far.Station).Any(stretch => stretch.IsSingleTrack);
        var slack = ((single ? 1 : Math.Ceiling(needed / period)) * period) - needed;
        var endsAtTerminal = near.Station == 0 || far.Station == Last;
        return slack < 0
            ? null
            : far with { Before = near, Slack = slack, Cost = near.Cost + PathSearch.WaitCost + (endsAtTerminal ? 0 : slack) };
    }

    /// <summary>The least time from one train leaving the track on one side of a crossing to the other entering it.</summary>
    private int Gap(Meeting at, bool towardsEnd)
    {
        var (first, second) = (HaltOf(at.OutFirst, at.Station), HaltOf(!at.OutFirst, at.Station));
        return at.Station == 0 || at.Station == Last ? first.Crossing
            : Math.Max(
                first.Crossing, at.OutFirst == towardsEnd ? first.Dwell - first.OpposingArrival : first.OpposingArrival + second.Dwell);
    }

    private int Journey(bool isOut, Meeting near, Meeting far) =>
        Enumerable.Range(near.Station, far.Station - near.Station)
            .Sum(stretch => Running(isOut, stretch, near, far) + (stretch > near.Station ? HaltOf(isOut, stretch).Dwell : 0));

    private int Running(bool isOut, int stretch, Meeting near, Meeting far)
    {
        bool Stands(int station) =>
            station == 0 || station == Last || HaltOf(isOut, station).Dwell > 0
            || (station == near.Station && near.OutFirst == isOut) || (station == far.Station && far.OutFirst == isOut);
        return isOut
            ? outward.Minutes(stretch, Stands(stretch), Stands(stretch + 1))
            : back.Minutes(Last - 1 - stretch, Stands(stretch + 1), Stands(stretch));
    }

    private Halt HaltOf(bool isOut, int station) => isOut ? outward.Halts[station] : back.Halts[Last - station];

    private ((double, double)[] Out, (double, double)[] Back) Times(Meeting last)
    {
        var chain = new Stack<Meeting>();
        for (var meeting = last; meeting is not null; meeting = meeting.Before)
            chain.Push(meeting);

        // A part's slack is shared by its two ends, unless one is a terminal, where it costs nothing.
        double SlackAt(Meeting end, Meeting far) =>
            far.Before!.Station == 0 || far.Station == Last ? (end.Station == 0 ? far.Slack : 0) : far.Slack / 2;
        var (outTimes, backTimes) = (new (double, double)[Last + 1], new (double, double)[Last + 1]);
        var (outClock, backClock) = (0.0, 0.0);
        foreach (var (near, far) in chain.Zip(chain.Skip(1)))
        {
            if (near.Station == 0)
            {
                backClock = -Gap(near, towardsEnd: true) - SlackAt(near, far);
                backTimes[Last] = (backClock, backClock);
            }

            for (var station = near.Station + 1; station <= far.Station; station++)
            {
                var (outStands, backStands) = station == Last ? (0, 0) : station < far.Station ? OwnStops(station) : Stops(far);
                outClock += Running(true, station - 1, near, far);
                backClock -= Running(false, station - 1, near, far);
                outTimes[station] = (outClock, outClock += outStands);
                backTimes[Last - station] = (backClock - backStands, backClock);
                backClock -= backStands;
            }
        }

        return (outTimes, backTimes);

        (double Out, double Back) OwnStops(int station) => (HaltOf(true, station).Dwell, HaltOf(false, station).Dwell);

        (double Out, double Back) Stops(Meeting at)
        {
            var both = Gap(at, towardsEnd: false) + SlackAt(at, at) + Gap(at, towardsEnd: true) + SlackAt(
                at, chain.First(next => next.Before == at));
            var second = HaltOf(!at.OutFirst, at.Station).Dwell;
            return at.OutFirst ? (both - second, second) : (second, both - second);
        }
    }

    /// <summary>A crossing, or one end of the route. <see cref="Slack"/> is that of the part before it.</summary>
    private sealed record Meeting(int Station, bool OutFirst)
    {
        public Meeting? Before { get; init; }

        public double Slack { get; init; }

        public double Cost { get; init; }
    }
}
