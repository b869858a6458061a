using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

/// <summary>The track that the trains' routes imply. A step that only skips stations which others call at is no track of its own.</summary>
internal sealed class RouteMap
{
    /// <summary>Where coordinates are lacking, the quickest train is taken to run at this speed.</summary>
    private const double AssumedKmh = 70;

    private const double ShortestKm = 0.05;

    private readonly Dictionary<string, Station> stations;
    private readonly Dictionary<Link, double> lengths = [];
    private readonly Dictionary<string, List<string>> neighbours = [];
    private readonly Dictionary<Link, List<string>> ways = [];

    public RouteMap(Dictionary<string, Station> stations, IEnumerable<Step> steps, IReadOnlyDictionary<Link, double> measuredKm)
    {
        this.stations = stations;
        foreach (var link in steps.GroupBy(step => step.Link))
        {
            var byTime = link.Min(step => step.End - step.Start)?.TotalHours * AssumedKmh;
            lengths[link.Key] = Math.Max(ShortestKm, measuredKm.TryGetValue(link.Key, out var km) ? km : CrowKm(link.Key) ?? byTime ?? 1);
        }

        // Shortest first, so that the sections which a long step skips are already there.
        foreach (var (link, km) in lengths.OrderBy(link => link.Value).ThenBy(link => link.Key.A, StringComparer.Ordinal))
        {
            if (WayRound(link, km) is { } way)
            {
                ways[link] = way;
                continue;
            }

            ways[link] = [link.A, link.B];
            Neighbours(link.A).Add(link.B);
            Neighbours(link.B).Add(link.A);
        }
    }

    /// <summary>The way of each step that some train takes, with the stations that it skips.</summary>
    public IEnumerable<IReadOnlyList<string>> Ways => ways.Values;

    public double Km(Link section) => lengths[section];

    public List<string> Neighbours(string station) => neighbours.TryGetValue(station, out var known) ? known : neighbours[station] = [];

    /// <summary>The stations after <paramref name="from"/>, up to and with <paramref name="to"/>.</summary>
    public IEnumerable<string> Way(string from, string to) =>
        (ways[new Link(from, to)] is var way && way[0] == from ? way : way.AsEnumerable().Reverse()).Skip(1);

    /// <summary>Whether a line could go on through <paramref name="at"/> without doubling back.</summary>
    public bool RunsOn(string from, string at, string to) =>
        (CrowKm(new(from, at)), CrowKm(new(at, to)), CrowKm(new(from, to))) is ({ } a, { } b, { } across)
            ? across * across > (a * a) + (b * b)
            : Neighbours(at).Count == 2;

    private double? CrowKm(Link link) => (stations[link.A].Location, stations[link.B].Location) is ({ } a, { } b) ? a.KmTo(b) : null;

    /// <summary>The shortest way over known sections, if it is not too long to be the step's own track.</summary>
    private List<string>? WayRound(Link step, double km)
    {
        // A line winds, so it is longer than the crow flies; and a stopping train takes far longer than an express.
        var (oneSkipped, moreSkipped) = CrowKm(step) is null ? (1.6, 2.2) : (1.25, 1.5);
        Dictionary<string, string?> cameFrom = [];
        var queue = new PriorityQueue<(string At, string? From), double>([((step.A, null), 0)]);
        while (queue.TryDequeue(out var next, out var distance) && distance <= km * moreSkipped)
        {
            if (!cameFrom.TryAdd(next.At, next.From))
                continue;

            if (next.At == step.B)
            {
                List<string> way = [];
                for (var at = step.B; at is not null; at = cameFrom[at])
                    way.Add(at);
                return way.Count > 3 || distance <= km * oneSkipped ? way : null;
            }

            foreach (var onward in Neighbours(next.At))
                queue.Enqueue((onward, next.At), distance + Km(new Link(next.At, onward)));
        }

        return null;
    }
}
