namespace DispatchHub.Formats.Network;

/// <summary>Strings a network's sections into few, long lines: at each junction a line goes where most of its traffic does.</summary>
internal sealed class Corridors
{
    private readonly RouteMap map;
    private readonly Dictionary<Link, double> traffic = [];
    private readonly Dictionary<(string At, Link Between), double> through = [];
    private readonly HashSet<Link> used = [];
    private readonly List<List<string>> lines = [];

    /// <param name="routes">A train counts by its length, so that a main line is not led off by a busy suburban branch.</param>
    public Corridors(RouteMap map, IEnumerable<IReadOnlyList<Step>> routes)
    {
        this.map = map;
        foreach (var route in routes)
        {
            var moves = route.SelectMany(step => map.Way(step.From, step.To).Prepend(step.From).Zip(map.Way(step.From, step.To))).ToList();
            var km = moves.Sum(move => map.Km(new Link(move.First, move.Second)));
            foreach (var (from, to) in moves)
                traffic[new Link(from, to)] = traffic.GetValueOrDefault(new Link(from, to)) + km;
            foreach (var (into, onward) in moves.Zip(moves.Skip(1)).Where(pair => pair.First.Second == pair.Second.First))
            {
                var turn = (into.Second, new Link(into.First, onward.Second));
                through[turn] = through.GetValueOrDefault(turn) + km;
            }
        }

        foreach (var section in traffic.OrderByDescending(section => section.Value).Select(section => section.Key))
        {
            // Half of a ring is given back, and that may be the half with this section.
            while (used.Add(section))
                lines.Add(Grow(section));
        }

        foreach (var way in map.Ways.Where(way => way.Count > 2).OrderByDescending(way => way.Count))
            Cover(way);
    }

    /// <summary>The busiest first, each from its busier end. Any two stations that follow each other on a route share one.</summary>
    public IEnumerable<IReadOnlyList<string>> Lines => lines
        .Select(line => traffic[new(line[0], line[1])] >= traffic[new(line[^2], line[^1])] ? line : [.. Enumerable.Reverse(line)])
        .OrderByDescending(line => Link.Along(line).Sum(section => traffic[section]));

    private List<string> Grow(Link seed)
    {
        List<string> line = [seed.A, seed.B];
        HashSet<string> on = [.. line];
        for (var end = 0; end < 2; end++, line.Reverse())
        {
            while (Onward(line[^2], line[^1], on) is { } next)
            {
                used.Add(new Link(line[^1], next));
                line.Add(next);
                on.Add(next);
            }
        }

        // A station is on a line only once, so a ring is drawn as two halves.
        if (map.Neighbours(line[0]).Contains(line[^1]) && !used.Contains(new Link(line[0], line[^1])))
        {
            used.ExceptWith(Link.Along(line[(line.Count / 2)..]));
            return line[..((line.Count / 2) + 1)];
        }

        return line;
    }

    private string? Onward(string from, string at, HashSet<string> on) => map.Neighbours(at)
        .Where(next => !on.Contains(next) && !used.Contains(new Link(at, next)))
        .Select(next => (Next: next, Traffic: through.GetValueOrDefault((at, new Link(from, next)))))
        .Where(turn => turn.Traffic > 0 || map.RunsOn(from, at, turn.Next))
        .OrderByDescending(turn => turn.Traffic)
        .Select(turn => turn.Next)
        .FirstOrDefault();

    /// <summary>
    /// An express that skips a junction needs a line with both of its stops: a branch is carried on over the shared track.
    /// </summary>
    private void Cover(IReadOnlyList<string> way)
    {
        if (lines.Exists(line => line.Contains(way[0]) && line.Contains(way[^1])))
            return;

        foreach (var line in lines)
        {
            for (var end = 0; end < 2; end++, line.Reverse())
            {
                if (TryExtend(line, [.. way]) || TryExtend(line, [.. way.Reverse()]))
                    return;
            }
        }

        lines.Add([.. way]);
    }

    private static bool TryExtend(List<string> line, List<string> way)
    {
        var beyond = way[(way.IndexOf(line[^1]) + 1)..];
        if (beyond.Count == way.Count || beyond.Count == way.Count - 1 || !line.Contains(way[0]) || beyond.Exists(line.Contains))
            return false;

        line.AddRange(beyond);
        return true;
    }
}
