using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Checks;

/// <summary>Judges running times by the stated norms, or else by the other trains of the same category.</summary>
/// <param name="recorded">Recorded times are taken at the throats, and are not strictly comparable with a timetable's.</param>
internal sealed class RunningTimeCheck(RailwayNorms norms, bool recorded)
{
    /// <summary>Either end of a leg may have been rounded to the minute.</summary>
    private const double Rounding = 1;

    /// <summary>A leg is suspect below this share of the quickest other train's time.</summary>
    private const double ShareOfPeers = 0.85;

    /// <summary>The same, where only other stretches can show how fast the category runs.</summary>
    private const double ShareOfTopPace = 0.75;

    /// <summary>A train that is quicker all the way, by up to this much, is taken to have a better engine.</summary>
    private const double QuickestTrain = 0.8;

    private readonly Dictionary<(string, string, Category), List<Leg>> peers = [];
    private readonly Dictionary<Category, List<(Leg Leg, double MinutesPerKm)>> quickest = [];

    private Railway Railway => norms.Railway;

    public IEnumerable<Breach> Of(GraphTrain train)
    {
        var legs = train.Legs.Select(leg => (Leg: leg, Peers: ByPeers(leg))).ToList();
        var ownPace = TimetableHabits.Median(legs.Where(leg => leg.Peers > 0).Select(leg => leg.Leg.Minutes / leg.Peers!.Value));
        var allowed = Math.Clamp(legs.Count > 2 ? ownPace ?? 1 : 1, QuickestTrain, 1) * ShareOfPeers;
        foreach (var (leg, byPeers) in legs)
        {
            var (least, binds) = Stated(leg);
            var (usual, share) = byPeers is null ? (ByTopPace(leg), ShareOfTopPace) : (byPeers, allowed);
            var doubtful = recorded || !StretchesOf(leg).Any(stretch => stretch.HasKnownTracks);
            if (least > 0 && !Arithmetic.AtMost(least, leg.Minutes))
                yield return Short(leg, new(least, Basis.Stated));
            else if (!binds && leg.Minutes < usual - Rounding && leg.Minutes < usual * share)
                yield return Short(leg, new(usual!.Value, Basis.Timetable)) with { IsAdvice = doubtful };
        }
    }

    private static Breach Short(Leg leg, Figure needs) =>
        new(BreachKind.RunningTime, [leg.Train.Id], leg.From, leg.To, Breach.Between(leg.Start, leg.End), leg.Minutes, needs);

    /// <summary>The least time that the folder allows, and whether it is a norm for this category and not just a speed limit.</summary>
    private (double Least, bool Binds) Stated(Leg leg)
    {
        var category = leg.Train.Category;
        var parts = StretchesOf(leg).Select(stretch => (Stretch: stretch, Minutes: norms.StatedRunning(stretch.From, stretch.To, category)))
            .ToList();
        var least = parts.Sum(part => part.Minutes ?? 60 * part.Stretch.Km / norms.StatedSpeed(part.Stretch, category) ?? 0);
        var binds = parts.Count > 0
            && (parts.TrueForAll(part => part.Minutes is not null) || Railway.Facilities.Stated(Parameters.Speed, category.Id) is not null);
        return (least > 0 ? least + norms.Allowance(leg, statedOnly: true) : 0, binds);
    }

    /// <summary>The quickest other train here, either way. If all of them make more stops, its time is taken without those.</summary>
    private double? ByPeers(Leg leg)
    {
        var key = (leg.From, leg.To, leg.Train.Category);
        if (!peers.TryGetValue(key, out var all))
            peers[key] = all = [.. norms.Habits.Legs(leg.From, leg.To, key.Category)
                .Concat(norms.Habits.Legs(leg.To, leg.From, key.Category)).OrderBy(peer => peer.Minutes)];

        var others = all.Where(peer => peer.Train.Id.Train != leg.Train.Id.Train);
        if (!others.Skip(1).Any())
            return null;
        var best = others.First();
        return others.Any(peer => peer.Rests <= leg.Rests) ? best.Minutes : best.Minutes - norms.Allowance(best);
    }

    /// <summary>The time at the category's best pace on any other leg.</summary>
    private double? ByTopPace(Leg leg)
    {
        var category = leg.Train.Category;
        if (!quickest.TryGetValue(category, out var paces))
        {
            quickest[category] = paces =
            [
                .. from path in norms.Habits.Paths
                   where path.Category == category
                   from other in path.Legs
                   let km = Railway.KmBetween(other.From, other.To)
                   where km > 0
                   let pace = (other.Minutes - norms.Allowance(other) + Rounding) / km.Value
                   orderby pace
                   select (other, pace),
            ];
        }

        var others = paces.Where(pace => (pace.Leg.Train.Id.Train, pace.Leg.From) != (leg.Train.Id.Train, leg.From)).Take(3).ToList();
        return others.Count == 3 && Railway.KmBetween(leg.From, leg.To) is { } length ? Math.Floor(others[0].MinutesPerKm * length) : null;
    }

    private IEnumerable<Stretch> StretchesOf(Leg leg)
    {
        var stations = Railway.SectionBetween(leg.From, leg.To)?.Stations ?? [];
        return stations.Zip(stations.Skip(1), (near, far) => Stretch.Between(Railway, near.Code, far.Code)).OfType<Stretch>();
    }
}
