namespace DispatchHub.Core.Railways;

/// <summary>A version of the railway folder and the time from which it holds. One with an end is a variant graph.</summary>
internal sealed record RailwayVersion(Railway Railway, Instant From, Instant? Until = null)
{
    public bool HoldsAt(Instant time) => From <= time && (Until is not { } end || time < end);
}

/// <summary>Every version of the railway, in the order of loading. The first holds from the beginning of time.</summary>
internal sealed record RailwayHistory(IReadOnlyList<RailwayVersion> Versions)
{
    public static RailwayHistory Of(Railway railway) => new([new RailwayVersion(railway, Instant.MinValue)]);

    public RailwayHistory With(RailwayVersion version) => new([.. Versions, version]);

    /// <summary>Where versions overlap, the one loaded last holds.</summary>
    public Railway At(Instant time) => (Versions.LastOrDefault(version => version.HoldsAt(time)) ?? Versions[0]).Railway;

    /// <summary>The versions that hold during a span, each with its part of it, in time order.</summary>
    public IEnumerable<(Railway Railway, Interval Span)> During(Interval span)
    {
        var changes = Versions.SelectMany(version => new[] { version.From, version.Until ?? Instant.MaxValue })
            .Where(span.Contains).Order();
        var start = span.Start;
        foreach (var change in changes.Where(change => At(change) != At(start)))
        {
            yield return (At(start), new Interval(start, change));
            start = change;
        }

        yield return (At(start), new Interval(start, span.End));
    }
}
