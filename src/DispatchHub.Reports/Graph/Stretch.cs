using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Graph;

/// <summary>One train's way over a stretch, without its stops.</summary>
internal sealed record Passage(Run Run, bool IsDownward, Instant Began, double Km, double Minutes);

/// <summary>A row of the side tables: the line from one named station to the next.</summary>
/// <param name="Stations">From the top, with any unnamed ones between.</param>
internal sealed record Stretch(IReadOnlyList<StationRow> Stations)
{
    public StationRow Upper => Stations[0];

    public StationRow Lower => Stations[^1];

    public double Km => Math.Abs(Lower.Station.Km - Upper.Station.Km);

    /// <summary>The fewest on the way. A station counts those towards the next higher km.</summary>
    public int MainTracks => Stations.OrderBy(row => row.Station.Km).SkipLast(1).Min(row => row.Station.MainTracks);

    public static IReadOnlyList<Stretch> Along(StationAxis axis) =>
        [.. axis.Named.Zip(axis.Named.Skip(1), (upper, lower) => new Stretch([.. axis.Rows.Take(upper.Index..(lower.Index + 1))]))];

    /// <summary>Those that cover it whole. A train that skips stations has its time spread by distance.</summary>
    public IEnumerable<Passage> Passages(Run run, IEnumerable<Leg> legs) =>
        from leg in legs
        from hop in leg.Hops
        where SharedKm(hop) > 0
        group hop by (leg, hop.IsDownward) into hops
        let km = hops.Sum(SharedKm)
        where km > Km * 0.999
        let minutes = hops.Sum(hop => (hop.To.Comes - hop.From.Goes).TotalMinutes * SharedKm(hop) / hop.Km)
        select new Passage(run, hops.Key.IsDownward, hops.First().From.Goes, km, minutes);

    private double SharedKm(Hop hop)
    {
        var (top, bottom) = hop.IsDownward ? (hop.From.Row, hop.To.Row) : (hop.To.Row, hop.From.Row);
        (top, bottom) = (top.Index > Upper.Index ? top : Upper, bottom.Index < Lower.Index ? bottom : Lower);
        return top.Index < bottom.Index ? Math.Abs(bottom.Station.Km - top.Station.Km) : 0;
    }
}
