using DispatchHub.Core.Railways;

namespace FirmwareSim.Tracks;

/// <summary>A block, and whether a train runs over it towards its <c>to_km</c> end.</summary>
internal readonly record struct Heading(Block Block, bool Up);

/// <summary>The folder's circuits as blocks, and the ways that lead over them.</summary>
internal sealed class CircuitGraph
{
    private readonly Dictionary<string, Block> blocks;
    private readonly ILookup<string, Circuit> before;

    public CircuitGraph(Railway railway)
    {
        blocks = railway.Circuits.ToDictionary(
            circuit => circuit.Id,
            circuit => new Block(Math.Max(30, circuit.LengthKm * 1000), circuit) { Device = $"ilk-{Nearest(railway, circuit)}" });
        before = railway.Circuits.SelectMany(circuit => circuit.Next, (circuit, next) => (circuit, next))
            .ToLookup(joint => joint.next, joint => joint.circuit);
        foreach (var signal in railway.Signals)
        {
            var (from, to) = (blocks[signal.FromCircuit], blocks[signal.ToCircuit]);
            to.Signals[from] = new Lamp(signal.Id, to, automatic: from.Circuit!.Station is null && to.Circuit!.Station is null);
        }
    }

    public IReadOnlyCollection<Block> Blocks => blocks.Values;

    /// <summary>Every leg that leaves a station, with where it leads: to a station, or (null) off the end of the circuits.</summary>
    public IEnumerable<(Yard? To, Leg Leg, Heading Last)> LegsFrom(Yard yard)
    {
        var exits =
            from track in yard.Tracks
            from up in (bool[])[true, false]
            let start = new Heading(up ? track.Blocks[^1] : track.Blocks[0], up)
            from way in Walk(start, block => block.Yard == yard && block.Track is null)
            where way[^1].Block.Yard is null
            group (track, Route: new Route(BlocksOf(way[..^1]), up, way[0].Block.Signals.ContainsKey(start.Block))) by way[^1];
        foreach (var exit in exits)
        {
            var routes = exit.DistinctBy(way => way.track).ToDictionary(way => way.track, way => way.Route);
            foreach (var ways in Walk(exit.Key, block => block.Yard is null).GroupBy(way => way is [.., var end] ? end.Block.Yard : null))
            {
                Heading[] line = [exit.Key, .. ways.First().TakeWhile(step => step.Block.Yard is null)];
                yield return (ways.Key, new Leg(BlocksOf(line), routes, ways.Key is { } to ? Entries(line[^1], to) : []), line[^1]);
            }
        }
    }

    /// <summary>A leg that runs off the end of the circuits, taken the other way.</summary>
    public Leg Inward(Leg outward, Heading last, Yard yard)
    {
        var way = Walk(last with { Up = !last.Up }, block => block.Yard is null)
            .First(way => way is [.., var end] && end.Block.Yard == yard);
        return new([.. outward.Blocks.Reverse()], [], Entries(way.Length > 1 ? way[^2] : last with { Up = !last.Up }, yard));
    }

    private Dictionary<StationTrack, Route> Entries(Heading approach, Yard yard)
    {
        var entries = new Dictionary<StationTrack, Route>();
        foreach (var way in Walk(approach, block => block.Yard == yard && block.Track is null))
        {
            if (way[^1] is not { Block.Track: { } track, Up: var up } || way[^1].Block.Yard != yard)
                continue;
            Block[] along = up ? track.Blocks : [.. track.Blocks.Reverse()];
            var signalled = Onward(new(along[^1], up)).Any(next => next.Block.Signals.ContainsKey(along[^1]));
            entries.TryAdd(track, new Route([.. BlocksOf(way[..^1]), .. along], up, signalled));
        }

        return entries.OrderBy(entry => yard.Tracks.IndexOf(entry.Key)).ToDictionary();
    }

    /// <summary>The shortest ways on from a block, each up to the first block that is not to be passed, or to a dead end.</summary>
    private IEnumerable<Heading[]> Walk(Heading start, Func<Block, bool> passes)
    {
        var seen = new HashSet<Block> { start.Block };
        var open = new Queue<Heading[]>([[]]);
        while (open.TryDequeue(out var way))
        {
            var onward = Onward(way is [.., var last] ? last : start).ToList();
            if (onward.Count == 0 && (way.Length > 0 || passes(start.Block)))
                yield return way;
            foreach (var next in onward.Where(next => seen.Add(next.Block)))
            {
                if (passes(next.Block))
                    open.Enqueue([.. way, next]);
                else
                    yield return [.. way, next];
            }
        }
    }

    /// <summary>
    /// Two circuits that name each other meet at their <c>to_km</c> ends, as where lines are measured towards a junction.
    /// </summary>
    private IEnumerable<Heading> Onward(Heading from)
    {
        var circuit = from.Block.Circuit!;
        return from.Up
            ? circuit.Next.Select(id => new Heading(blocks[id], !blocks[id].Circuit!.Next.Contains(circuit.Id)))
            : before[circuit.Id].Where(other => !circuit.Next.Contains(other.Id)).Select(other => new Heading(blocks[other.Id], false));
    }

    private static Block[] BlocksOf(Heading[] way) => Array.ConvertAll(way, step => step.Block);

    private static string Nearest(Railway railway, Circuit circuit) =>
        circuit.Station
        ?? railway.FindLine(circuit.Line)?.Stations.MinBy(station => Math.Abs(station.Km - ((circuit.FromKm + circuit.ToKm) / 2)))?.Code
        ?? circuit.Line;
}
