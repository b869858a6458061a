using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Capacity;

/// <summary>What a day's timetable asks of one stretch.</summary>
/// <param name="Pairs">By category, the trains of its heavier direction.</param>
/// <param name="InPackets">Trains that share the stretch with another going the same way.</param>
/// <param name="Equivalent">The freight paths that all of them take.</param>
/// <param name="FreightRoom">The freight pairs that fit beside the other trains.</param>
internal sealed record StretchLoad(
    StretchCapacity Capacity, int Odd, int Even, int InPackets, IReadOnlyDictionary<Category, int> Pairs, double Equivalent, int Required,
    int FreightRoom)
{
    public double Utilisation => Equivalent / Math.Max(1, Capacity.Pairs);

    public static StretchLoad Of(StretchCapacity capacity, LineDay day)
    {
        var (odd, even) = (day.Over(capacity.Way.Stretches[0]).ToList(), day.Over(capacity.Way.Stretches[0].Back).ToList());
        var pairs = new[] { odd, even }.SelectMany(holds => holds.CountBy(hold => day.Graph[hold.Run].Category))
            .AggregateBy(count => count.Key, 0, (most, count) => Math.Max(most, count.Value))
            .ToDictionary();
        var inPackets = new[] { odd, even }.Sum(holds =>
            holds.Zip(holds.Skip(1)).Where(two => two.Second.Start < two.First.End).SelectMany(two => new[] { two.First, two.Second })
                .Distinct().Count());

        var others = pairs.Where(kind => kind.Key != Category.Freight).ToList();
        double[] counts = [.. others.Select(kind => (double)kind.Value)];
        double[] displacements = [.. others.Select(kind => day.Norms.Of(Parameters.Displacement, kind.Key).Value)];
        var equivalent = pairs.GetValueOrDefault(Category.Freight) + Arithmetic.SumOfProducts(counts, displacements);
        var window = day.Norms.Of(Parameters.DailyWindow).Value;
        var required = DemandNorms.Required(equivalent, GraphNorms.MaximumFill(capacity.MainTracks), window, capacity.Reliability);
        var room = CapacityNorms.NonParallel(capacity.Pairs, counts, displacements);
        return new(capacity, odd.Count, even.Count, inPackets, pairs, equivalent, required.AvailableNeededPairsPerDay, room);
    }

    /// <summary>Million net tonnes a year in one direction, with this many ordinary freight trains beside the other goods trains.</summary>
    public double Carrying(int freightPairs, RailwayNorms norms)
    {
        Category[] kinds = [Category.Freight, Category.ExpressFreight, Category.PickUp];
        return DemandNorms.AnnualCarrying(
            [.. kinds.Select(kind => kind == Category.Freight ? freightPairs : (double)Pairs.GetValueOrDefault(kind))],
            [.. kinds.Select(kind => norms.Of(Parameters.Mass, kind).Value)],
            [.. kinds.Select(_ => norms.Of(Parameters.NetShare).Value)],
            norms.Of(Parameters.Unevenness).Value);
    }
}
