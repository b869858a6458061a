using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Engines;

/// <summary>A trip on the engine diagram. It begins in one engine's day, and any part past midnight is in the next one's.</summary>
internal sealed record Turn(Trip Trip, int Engine, int NextEngine, double StartMinute);

/// <summary>The engines of one kind of traffic, linked to its trains at the stations where they turn round.</summary>
internal sealed class EngineRoster
{
    private const int Day = NodaConstants.MinutesPerDay;

    private readonly LineDay day;
    private readonly List<Turn> turns = [];

    private EngineRoster(ReportGroup group, List<Trip> trips, LineDay day)
    {
        (Group, Trips, this.day) = (group, trips, day);
        var leaving = trips.ToLookup(trip => trip.From);
        Links = [.. trips.GroupBy(trip => trip.To).SelectMany(at => Engines.Links.Between([.. at], [.. leaving[at.Key]], LeastStay, day))];

        // Chains that begin with no engine coming in go first, so that what is left are closed circles.
        var (next, drawn) = (Links.ToDictionary(link => link.Arriving), new HashSet<Trip>());
        foreach (var first in trips.Except(Links.Select(link => link.Leaving)).Concat(trips.OrderBy(trip => day.Clock(trip.Span.Start))))
        {
            List<(Trip Trip, double Minute)> chain = [];
            var minute = (double)Arithmetic.MinuteOfDay(day.Clock(first.Span.Start));
            for (var trip = first; trip is not null && drawn.Add(trip); trip = next.GetValueOrDefault(trip)?.Leaving)
            {
                chain.Add((trip, minute));
                minute += 60 * (trip.Hours + next.GetValueOrDefault(trip)?.StayHours ?? trip.Hours);
            }

            if (chain.Count > 0)
                Draw(chain, minute, closed: next.ContainsKey(chain[^1].Trip));
        }
    }

    public ReportGroup Group { get; }

    public IReadOnlyList<Trip> Trips { get; }

    public IReadOnlyList<Link> Links { get; }

    public IReadOnlyList<Turn> Turns => turns;

    /// <summary>The lines of the diagram. Where the graph is unpaired, it leaves out the light running that would close them.</summary>
    public int Fleet { get; private set; }

    public double Km => Trips.Sum(trip => trip.Km);

    /// <summary>On the way and at stations. An engine with no train to take is counted for its least stay.</summary>
    public double Hours =>
        Trips.Sum(trip => trip.Hours) + Links.Sum(link => link.StayHours)
        + (Trips.Except(Links.Select(link => link.Arriving)).Sum(LeastStay) / 60);

    /// <summary>Hours for one pair of trains.</summary>
    public double Turnover => 2 * Hours / Trips.Count;

    public double DailyRun => LocomotiveNorms.DailyRun(Km, FleetNorms.ByTime(Hours));

    /// <summary>Gross tonne-km for one engine in a day.</summary>
    public double Productivity => LocomotiveNorms.Productivity(
        Km > 0 ? Trips.Sum(trip => trip.Km * day.Norms.Of(Parameters.Mass, trip.Train.Category).Value) / Km : 0, DailyRun);

    public static IReadOnlyList<EngineRoster> Of(LineDay day) =>
    [
        .. from train in day.Graph.Trains
           where train.Category.Group is not null
           from trip in Trip.OfEngines(train, day.Norms)
           where trip.Hours > 0
           group trip by train.Category.Group!.Value into kind
           orderby kind.Key
           select new EngineRoster(kind.Key, [.. kind], day),
    ];

    private double LeastStay(Trip trip) => day.Norms.Of(Parameters.Turnaround, trip.To).Value;

    private void Draw(List<(Trip Trip, double Minute)> chain, double end, bool closed)
    {
        var days = Math.Max(1, closed ? (int)Math.Round((end - chain[0].Minute) / Day) : Arithmetic.Up(end / Day));
        int Engine(double minute) => Fleet + (Arithmetic.Down(minute / Day) % days);
        turns.AddRange(
            chain.Select(turn => new Turn(turn.Trip, Engine(turn.Minute), Engine(turn.Minute + Day), Math.Round(turn.Minute) % Day)));
        Fleet += days;
    }
}
