using DispatchHub.Core.Events;

namespace DispatchHub.Gateway.Modbus;

/// <summary>One PLC or input module on a bus: what to ask it, and what it showed last.</summary>
internal sealed class Unit(byte address, string device, IReadOnlyList<Point> points)
{
    private const int MostBits = 2000;
    private const int MostRegisters = 125;

    private readonly RailEvent?[] shown = new RailEvent?[points.Count];
    private long seq;

    public string Device => device;

    public IReadOnlyList<Query> Queries { get; } = Plan(address, points);

    /// <summary>The events for a full set of answers to <see cref="Queries"/>: every point at first, then only changes.</summary>
    public List<RailEvent> Changes(IReadOnlyList<Answer> answers, Instant time)
    {
        List<RailEvent> changes = [];
        for (var i = 0; i < points.Count; i++)
        {
            var state = points[i].Read(bit => Queries.Zip(answers, bit.In).First(value => value is not null) is true);
            if (state != shown[i])
                changes.Add(shown[i] = state);
        }

        // Within one poll the order is unknown, but a train's head enters a circuit before its tail leaves the one behind.
        var ordered = changes.OrderBy(change => change is CircuitChanged { Occupied: false });
        return [.. ordered.Select(change => change with { Id = new(device, ++seq, time) })];
    }

    /// <summary>As few queries as will do. Units refuse addresses that they lack, so one spans no register that is not asked for.</summary>
    private static List<Query> Plan(byte unit, IEnumerable<Point> points)
    {
        List<Query> queries = [];
        foreach (var (table, at) in points.SelectMany(point => point.Bits).Select(bit => (bit.Table, bit.Address)).Distinct().Order())
        {
            if (queries is [.., var last] && last.Function == table && Reaches(last, at))
                queries[^1] = last with { Count = (ushort)(at - last.Start + 1) };
            else
                queries.Add(new Query(unit, table, at, 1));
        }
        return queries;
    }

    private static bool Reaches(Query query, int address) => query.ReadsBits
        ? address < query.Start + query.Count + 8 && address < query.Start + MostBits
        : address == query.Start + query.Count && query.Count < MostRegisters;
}
