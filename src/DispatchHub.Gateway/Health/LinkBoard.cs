using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace DispatchHub.Gateway.Health;

/// <summary>Every link of this hub or edge.</summary>
internal sealed class LinkBoard(TimeProvider time, ILogger<LinkBoard> logger)
{
    private readonly ConcurrentDictionary<string, LinkState> links = new();

    /// <summary>Past the limit a link works as any other, but is not listed.</summary>
    public LinkState Add(string name, string type, string address)
    {
        var link = new LinkState(name, type, address, time, logger);
        return links.Count < Limits.Connections || links.ContainsKey(name) ? links.GetOrAdd(name, link) : link;
    }

    public IReadOnlyList<LinkHealth> All() =>
        [.. links.Values.Select(link => link.Health).OrderBy(link => link.Link, StringComparer.Ordinal)];
}
