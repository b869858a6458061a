using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>One or more stretches that a train runs over in turn.</summary>
internal sealed class TrainRoute(IReadOnlyList<Stretch> stretches)
{
    public IReadOnlyList<Stretch> Stretches => stretches;

    public IReadOnlyList<string> Stations { get; } = [stretches[0].From, .. stretches.Select(stretch => stretch.To)];

    public double Km => stretches.Sum(stretch => stretch.Km);

    public TrainRoute Back => new([.. stretches.Reverse().Select(stretch => stretch.Back)]);

    /// <summary>Null for a line of one station.</summary>
    public static TrainRoute? Along(Line line) => line.Stations.Count > 1 ? new([.. Stretch.Along(line)]) : null;

    /// <summary>The shortest way over the railway's lines; null if none joins the two.</summary>
    public static TrainRoute? Between(Railway railway, string from, string to)
    {
        var ways = railway.Lines.SelectMany(Stretch.Along).SelectMany(way => new[] { way, way.Back }).ToLookup(way => way.From);
        var reachedBy = new Dictionary<string, Stretch?>();
        var frontier = new PriorityQueue<(string Station, Stretch? By), double>([((from, null), 0)]);
        while (!reachedBy.ContainsKey(to) && frontier.TryDequeue(out var next, out var km))
        {
            if (reachedBy.TryAdd(next.Station, next.By))
                frontier.EnqueueRange(ways[next.Station].Select(way => ((way.To, (Stretch?)way), km + way.Km)));
        }

        var found = new Stack<Stretch>();
        for (var last = reachedBy.GetValueOrDefault(to); last is not null; last = reachedBy[last.From])
            found.Push(last);
        return found.Count > 0 ? new([.. found]) : null;
    }

    /// <summary>Whether the way between two stations lies on the route, in either direction.</summary>
    public bool Covers(string from, string to) => Stations.Contains(from) && Stations.Contains(to);
}
