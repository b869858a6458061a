using DispatchHub.Core.Railways;

namespace FirmwareSim.Tracks;

/// <summary>The track that trains run on: the folder's circuits where it has them, and made-up blocks wherever it has none.</summary>
internal sealed class Layout
{
    private const double BlockMetres = 500;
    private const double BorderMetres = 2000;
    private const double TrackMetres = 1000;

    private readonly Railway railway;
    private readonly CircuitGraph graph;
    private readonly Dictionary<string, Yard> yards;
    private readonly Dictionary<(Yard From, Yard To), Leg> legs = [];
    private readonly Dictionary<Yard, List<(Yard? To, Leg Leg, Heading Last)>> surveyed = [];
    private readonly Dictionary<(Yard Yard, bool Up), Leg> outward = [];

    public Layout(Railway railway)
    {
        this.railway = railway;
        graph = new CircuitGraph(railway);
        var inStations = graph.Blocks.ToLookup(block => block.Circuit!.Station);
        var openLine = inStations[null].ToLookup(block => block.Circuit!.Line);
        var calls = railway.Timetable.SelectMany(path => path.Stops).CountBy(stop => stop.Station).ToDictionary();
        yards = railway.Stations.Select(station => station.Code)
            .ToDictionary(code => code, code => Lay(code, inStations[code], openLine, calls.GetValueOrDefault(code)));
    }

    public IReadOnlyCollection<Block> Circuits => graph.Blocks;

    public Yard this[string station] => yards[station];

    /// <summary>The way between two rows in a row at one station, as round a loop.</summary>
    public static Leg RoundTrip(Yard yard) => MadeUp(yard, yard, OpenLine(TrackMetres), up: true);

    public Leg Between(Yard from, Yard to)
    {
        if (legs.TryGetValue((from, to), out var known))
            return known;

        var section = railway.SectionBetween(from.Code, to.Code);
        var up = section is null ? string.CompareOrdinal(from.Code, to.Code) < 0 : section.FromKm < section.ToKm;
        var (there, back) = (Best(LegsFrom(from, to), up), Best(LegsFrom(to, from), !up));
        if (there is null || back is null)
        {
            var metres = Math.Max(200, ((railway.KmBetween(from.Code, to.Code) ?? 8) * 1000) - TrackMetres);
            var line = OpenLine(metres);
            there = MadeUp(from, to, line, up);
            back = MadeUp(to, from, section?.MainTracks == 1 ? [.. line.Reverse()] : OpenLine(metres), !up);
        }

        (there.Section, back.Section) = (section, railway.SectionBetween(to.Code, from.Code));
        legs[(to, from)] = back;
        return legs[(from, to)] = Pair(there, back);
    }

    /// <summary>The leg to the neighbour for a train that came in by <paramref name="inner"/>. Its way back leads in from there.</summary>
    public Leg Beyond(Yard yard, Leg? inner)
    {
        var up = inner?.Entries.Values.First().Up ?? true;
        if (!outward.TryGetValue((yard, up), out var leg))
        {
            var stubs = Survey(yard).Where(way => way.To is null && way.Leg.Exits.Values.First().Up == up).ToList();
            var (there, back) =
                (Best(stubs.Select(way => way.Leg), up), Best(stubs.Select(way => graph.Inward(way.Leg, way.Last, yard)), !up));
            outward[(yard, up)] = leg = there is not null && back is { Entries.Count: > 0 }
                ? Pair(there, back)
                : Pair(MadeUp(yard, null, OpenLine(BorderMetres), up), MadeUp(null, yard, OpenLine(BorderMetres), !up));
        }

        return leg;
    }

    private List<(Yard? To, Leg Leg, Heading Last)> Survey(Yard yard) =>
        surveyed.GetValueOrDefault(yard) ?? (surveyed[yard] = yard.Tracks[0].Blocks[0].Circuit is null ? [] : [.. graph.LegsFrom(yard)]);

    private IEnumerable<Leg> LegsFrom(Yard from, Yard to) =>
        Survey(from).Where(way => way.To == to && way.Leg.Entries.Count > 0).Select(way => way.Leg);

    /// <summary>Of parallel tracks, the one signalled for the direction; failing that, each direction keeps to its own side.</summary>
    private static Leg? Best(IEnumerable<Leg> parallel, bool up)
    {
        var sides = parallel.OrderBy(leg => (up ? leg.Blocks[0] : leg.Blocks[^1]).Circuit!.Id, StringComparer.Ordinal);
        return (up ? sides : sides.Reverse()).MaxBy(leg =>
            leg.Blocks.Zip(leg.Blocks.Skip(1)).Count(joint => joint.Second.Signals.ContainsKey(joint.First))
            + leg.Entries.Values.Count(route => route.Blocks[0].Signals.ContainsKey(leg.Blocks[^1]))
            + leg.Exits.Values.Count(route => route.Signalled));
    }

    private static Leg Pair(Leg there, Leg back)
    {
        (there.Back, back.Back, back.Stretch) = (back, there, there.Stretch);
        there.IsSingle = back.IsSingle = there.Blocks.Intersect(back.Blocks).Any();
        return there;
    }

    private static Leg MadeUp(Yard? from, Yard? to, Block[] line, bool up) => new(
        line,
        from?.Tracks.ToDictionary(track => track, _ => new Route([], up, false)) ?? [],
        to?.Tracks.ToDictionary(track => track, track => new Route(up ? track.Blocks : [.. track.Blocks.Reverse()], up, false)) ?? []);

    private static Block[] OpenLine(double metres)
    {
        var count = (int)Math.Ceiling(metres / BlockMetres);
        return [.. Enumerable.Range(0, count).Select(_ => new Block(metres / count))];
    }

    private Yard Lay(string code, IEnumerable<Block> own, ILookup<string, Block> openLine, int calls)
    {
        var yard = new Yard(code);
        yard.Tracks.AddRange(own.Where(block => block.Circuit!.IsStationTrack)
            .GroupBy(
                block => block.Circuit!.Track, (name, parts) => new StationTrack(name, [.. parts.OrderBy(part => part.Circuit!.FromKm)])));

        // A halt has no tracks of its own: trains call there on the open line.
        if (yard.Tracks.Count == 0)
        {
            yard.Tracks.AddRange(
                from line in railway.LinesThrough(code)
                let km = line.Stations.First(station => station.Code == code).Km
                from block in openLine[line.Id]
                where block.Yard is null && block.Circuit!.FromKm <= km && km < block.Circuit.ToKm
                select new StationTrack(null, [block]));
        }

        // Nothing says how many tracks such a station has, so it gets enough for any timetable.
        if (yard.Tracks.Count == 0)
            yard.Tracks.AddRange(Enumerable.Range(0, Math.Clamp(calls, 16, 400))
                .Select(_ => new StationTrack(null, [new Block(TrackMetres)])));

        foreach (var block in own)
            block.Yard = yard;
        foreach (var (track, block) in yard.Tracks.SelectMany(track => track.Blocks, (track, block) => (track, block)))
            (block.Yard, block.Track) = (yard, track);
        return yard;
    }
}
