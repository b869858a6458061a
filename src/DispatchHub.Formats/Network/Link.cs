namespace DispatchHub.Formats.Network;

/// <summary>Two stations, in no direction.</summary>
internal readonly record struct Link
{
    public Link(string one, string other) => (A, B) = string.CompareOrdinal(one, other) <= 0 ? (one, other) : (other, one);

    public string A { get; }

    public string B { get; }

    public static IEnumerable<Link> Along(IReadOnlyList<string> stations) =>
        stations.Zip(stations.Skip(1), (one, other) => new Link(one, other));
}
