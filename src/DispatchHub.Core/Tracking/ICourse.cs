using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking;

/// <summary>The train's head was at this km at this time. With a <paramref name="Circuit"/>, it was entering that circuit.</summary>
internal readonly record struct Mark(Instant At, string Line, double Km, EventId Evidence, string? Circuit = null);

/// <summary>A train's progress over the ground, as one source saw it.</summary>
internal interface ICourse
{
    /// <summary>The circuits that it ran over.</summary>
    IEnumerable<string> Circuits { get; }

    /// <summary>Between two times, both included, in running order.</summary>
    IEnumerable<Mark> Marks(Instant start, Instant end);

    /// <summary>Before this time, the two have the same marks.</summary>
    Instant PartsFrom(ICourse other);
}
