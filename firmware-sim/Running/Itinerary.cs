using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using FirmwareSim.Tracks;

namespace FirmwareSim.Running;

/// <summary>Turns a run's timetable rows into a visit to every station on its way.</summary>
internal sealed class Itinerary(Railway railway, Layout layout)
{
    public Train For(Run plan) => new(plan, Lay);

    private Visit Lay(Train train)
    {
        var calls = train.Plan.Calls;
        var visits = new List<Visit>();
        foreach (var call in calls)
        {
            var arrival = (call.PlannedArrival ?? call.PlannedDeparture)?.Seconds() ?? visits[^1].PlannedDeparture;
            if (visits is [.., var last])
                visits.AddRange(LeftOut(last, call.Station, arrival));
            visits.Add(new(train, layout[call.Station], call)
            {
                PlannedArrival = arrival,
                PlannedDeparture = call.PlannedDeparture?.Seconds() ?? arrival,
                Stops = !call.IsPlannedPass,
            });
        }

        foreach (var (from, to) in visits.Zip(visits.Skip(1)))
            Link(from, to, from.Yard == to.Yard ? Layout.RoundTrip(to.Yard!) : layout.Between(from.Yard!, to.Yard!));

        var (first, end) = (visits[0], visits[^1]);
        first.PlannedStart = first.PlannedArrival;
        if (calls[0].PlannedArrival is not null)
        {
            first.Leg = layout.Beyond(first.Yard!, first.Next?.Leg!.Back).Back!;
            first.PlannedStart -= SecondsOver(first.Leg, train.Traction, first.Stops);
        }

        if (calls[^1].PlannedDeparture is not null)
        {
            var leg = layout.Beyond(end.Yard!, end.Leg);
            var gone = end.PlannedDeparture + SecondsOver(leg, train.Traction, stops: false);
            Link(end, new Visit(train, null, null) { PlannedArrival = gone, PlannedDeparture = gone }, leg);
        }

        visits.ForEach(ChooseTracks);
        return first;
    }

    private static double SecondsOver(Leg border, Traction traction, bool stops) =>
        traction.Seconds(border.Metres, traction.TopSpeed * 0.8, starts: false, stops);

    private static void Link(Visit from, Visit to, Leg leg) =>
        (from.Next, to.Previous, to.Leg, to.PlannedStart) = (to, from, leg, from.PlannedDeparture);

    private IEnumerable<Visit> LeftOut(Visit last, string to, double arrival) =>
        railway.SectionBetween(last.Yard!.Code, to) is not { LengthKm: > 0 } section
            ? []
            : from station in section.Stations.Skip(1).SkipLast(1)
              let time = double.Lerp(last.PlannedDeparture, arrival, Math.Abs(station.Km - section.FromKm) / section.LengthKm)
              select new Visit(last.Train, layout[station.Code], null) { PlannedArrival = time, PlannedDeparture = time };

    private static void ChooseTracks(Visit visit)
    {
        var (entries, exits) = (visit.Leg?.Entries, visit.Next?.Leg!.Exits);
        var through = visit.Yard!.Tracks.Where(track => entries?.ContainsKey(track) != false && exits?.ContainsKey(track) != false)
            .ToArray();
        visit.Usable = exits is null || through.Length == 0 ? visit.Leg?.Reception ?? through : Leg.PreferSignalled(exits, through);

        // A train that reverses has to stop. Made-up track has no ends, so nothing reverses on it.
        var track = visit.Usable[0];
        if (visit.Yard.HasCircuits && entries is not null && exits?.GetValueOrDefault(track)?.Up == !entries[track].Up)
            visit.Stops = true;

        // Freight and long stops leave the main track to others.
        var waits = visit.PlannedDeparture - visit.PlannedArrival > 5 * Clock.Minute;
        if (visit.Yard.HasCircuits && visit.Stops && (waits || !visit.Train.Plan.Category.CarriesPeople))
            visit.Usable = [.. visit.Usable.Skip(1), track];
    }
}
