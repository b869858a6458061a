using System.Collections.Immutable;
using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>A movement over one circuit. A null event is a message that never came.</summary>
/// <param name="Heading">The end towards which it runs; null while it has not moved.</param>
internal readonly record struct Passage(Block Block, End? Heading, RailEvent? Entered, RailEvent? Left = null)
{
    /// <summary>It must have used one of several tracks, and nothing shows which.</summary>
    public bool IsGuess { get; init; }

    /// <summary>A signal let it in.</summary>
    public bool WasSignalled { get; init; }

    /// <summary>Folds share their events, which therefore need not be read.</summary>
    public bool IsSameAs(in Passage other) =>
        Block == other.Block && ReferenceEquals(Entered, other.Entered) && ReferenceEquals(Left, other.Left)
        && (Heading, IsGuess, WasSignalled) == (other.Heading, other.IsGuess, other.WasSignalled);
}

/// <summary>A describer's word on a movement, given when it had made this many passages.</summary>
internal sealed record Label(string Train, int Passage, RailEvent Event);

/// <summary>Something that moves over the circuits: a train, a shunting move, or a fault that looks like one.</summary>
internal sealed class Movement(RailEvent first)
{
    public RailEvent First => first;

    public required RailEvent Last { get; set; }

    public Trail Passages { get; private init; } = [];

    public ImmutableArray<Label> Labels { get; set; } = [];

    /// <summary>The first passage that its tail has not yet left.</summary>
    public int Tail { get; set; }

    public bool HasEnded { get; set; }

    public ref readonly Passage Head => ref Passages.Head;

    /// <summary>The first passage whose circuit it may hold. A dark one still holds the last.</summary>
    public int Rear => Math.Min(Tail, Passages.Count - 1);

    /// <summary>No circuit shows it: it has gone to the yard, lost the shunt, or its messages are missing.</summary>
    public bool IsDark => Tail == Passages.Count;

    /// <summary>It is wholly on the last circuit before the neighbour, and heading out.</summary>
    public bool IsLeaving =>
        Tail == Passages.Count - 1 && Head is { Block.IsStationTrack: false, Heading: { } heading }
            && Head.Block.JointsAt(heading).Length == 0;

    /// <summary>It has neither moved nor been named, so it may be no train at all.</summary>
    public bool IsUnproven => Passages.Count == 1 && Labels.IsEmpty;

    /// <summary>An unproven one in a place where no train can have come from.</summary>
    public bool IsPhantom => IsUnproven && !Head.Block.IsGateway;

    public bool IsSameAs(Movement other) =>
        ReferenceEquals(Last, other.Last) && (First, Tail, HasEnded) == (other.First, other.Tail, other.HasEnded)
        && Passages.Count == other.Passages.Count && Passages.InCommonWith(other.Passages) == Passages.Count
        && Labels.SequenceEqual(other.Labels);

    public Movement Copy() => new(first) { Last = Last, Passages = Passages.Copy(), Labels = Labels, Tail = Tail };
}
