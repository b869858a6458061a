using System.Runtime.InteropServices;
using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>A movement over one circuit. A null event is a message that never came.</summary>
/// <param name="Heading">The end towards which it runs; null while it has not moved.</param>
internal record struct Passage(Block Block, End? Heading, RailEvent? Entered, RailEvent? Left = null)
{
    /// <summary>It must have used one of several tracks, and nothing shows which.</summary>
    public bool IsGuess { get; init; }

    /// <summary>A signal let it in.</summary>
    public bool WasSignalled { get; init; }
}

/// <summary>A describer's word on a movement, given when it had made this many passages.</summary>
internal sealed record Label(string Train, int Passage, RailEvent Event);

/// <summary>Something that moves over the circuits: a train, a shunting move, or a fault that looks like one.</summary>
internal sealed class Movement(RailEvent first)
{
    public RailEvent First => first;

    public required RailEvent Last { get; set; }

    public List<Passage> Passages { get; private init; } = [];

    public List<Label> Labels { get; private init; } = [];

    /// <summary>The first passage that its tail has not yet left.</summary>
    public int Tail { get; set; }

    public bool HasEnded { get; set; }

    public Passage Head => Passages[^1];

    /// <summary>No circuit shows it: it has gone to the yard, lost the shunt, or its messages are missing.</summary>
    public bool IsDark => Tail == Passages.Count;

    /// <summary>It is wholly on the last circuit before the neighbour, and heading out.</summary>
    public bool IsLeaving =>
        Tail == Passages.Count - 1 && Head is { Block.IsStationTrack: false, Heading: { } heading }
            && Head.Block.JointsAt(heading).Count == 0;

    /// <summary>It has neither moved nor been named, so it may be no train at all.</summary>
    public bool IsUnproven => Passages.Count == 1 && Labels.Count == 0;

    /// <summary>An unproven one in a place where no train can have come from.</summary>
    public bool IsPhantom => IsUnproven && !Head.Block.IsGateway;

    public bool IsSameAs(Movement other) =>
        (First, Last, Tail, HasEnded) == (other.First, other.Last, other.Tail, other.HasEnded)
        && CollectionsMarshal.AsSpan(Passages).SequenceEqual(CollectionsMarshal.AsSpan(other.Passages))
        && Labels.SequenceEqual(other.Labels);

    public Movement Copy() => new(first) { Last = Last, Passages = [.. Passages], Labels = [.. Labels], Tail = Tail };
}
