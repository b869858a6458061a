using System.Runtime.InteropServices;
using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>Follows movements from circuit to circuit: the fold over one area's events.</summary>
internal sealed class CircuitTracker(TrackLayout layout, Area area, LineState state, Foresight foresight, List<Movement> ended)
{
    /// <summary>A dark movement whose own circuit shows occupied again within this time had only lost the shunt.</summary>
    private static readonly Duration LostShunt = Duration.FromSeconds(45);

    private static readonly Duration LongestDark = Duration.FromHours(1);

    private readonly Approaches approaches = new(state, foresight);

    public void Apply(RailEvent e, int slot)
    {
        switch (e)
        {
            case SignalChanged:
                state.Reports[slot] = e;
                break;
            case TrainDescribed described:
                Describe(layout.FindBlock(described.Circuit)!, described.Train, e);
                break;
            case CircuitChanged { Occupied: true } report:
                Occupy(area.Blocks[slot], report);
                if (report.Train is { } train)
                    Describe(area.Blocks[slot], train, e);
                break;
            case CircuitChanged report when !IsFlicker(area.Blocks[slot]):
                Clear(area.Blocks[slot], report);
                break;
            case CircuitChanged:
                state.Flickering.Add(slot);
                break;
        }
    }

    private void Occupy(Block block, CircuitChanged report)
    {
        var repeated = state.IsOccupied(block);
        if (state.Flickering.Remove(block.Slot) && repeated)
            return;

        state.Reports[block.Slot] = report;
        var (holder, approach) = (state.HolderOf(block), approaches.To(block));
        var anotherComes = approach is { Movement: { } comer } && comer != holder && (approach.Left || approach.Signalled);
        if (holder is { IsDark: false, Passages: [{ Entered: null }] } && !repeated)
        {
            // The describer stepped before the circuit reported.
            var movement = Enter(block, approach, report);
            movement.Labels.AddRange(holder.Labels.Select(label => label with { Passage = movement.Passages.Count - 1 }));
        }
        else if (holder is { IsDark: true } && !anotherComes && report.Time - holder.Last.Time <= LostShunt)
        {
            holder.Passages[^1] = holder.Head with { Left = null };
            holder.Tail--;
        }
        else if (holder is null or { IsLeaving: true } || anotherComes || !repeated)
        {
            // Otherwise the device is repeating itself. Where a train is seen to come, or the last was leaving, a "clear" was lost.
            Enter(block, approach, report);
        }
    }

    /// <summary>A short "clear" is real where the train is seen to draw away, and the next one follows hard on its heels.</summary>
    private bool IsFlicker(Block block)
    {
        if (!foresight.IsSoonOccupied(block))
            return false;
        if (state.HolderOf(block) is not { IsDark: false } movement)
            return true;

        var index = movement.Passages.FindLastIndex(passage => passage.Block == block);
        return index == movement.Passages.Count - 1
            ? block.IsStationTrack || movement.Head.Heading is not { } heading || block.JointsAt(heading).Count > 0
            : foresight.Clears(movement.Passages[index + 1].Block) is not { } ahead || foresight.ClearsAgain(block) <= ahead;
    }

    private Movement Enter(Block block, Approach? approach, RailEvent report)
    {
        var movement = approach?.Movement ?? Begin(report);
        movement.Last = report;
        if (approach is null)
        {
            Advance(movement, new(block, null, report));
            return movement;
        }

        var joints = approach.Joints;
        if (approach.Movement is null)
            Advance(movement, new(joints[^1].Far, joints[^1].FarEnd, null));
        else if (movement.Head.Heading is null)
            movement.Passages[^1] = movement.Head with { Heading = joints[^1].FarEnd };

        for (var i = joints.Length - 2; i >= 0; i--)
        {
            var unseen = joints[i].Far;
            Advance(movement, new(unseen, joints[i].FarEnd, SignalDrop(joints[i + 1], movement))
            {
                IsGuess = unseen.IsStationTrack && foresight.Clears(unseen) is null && !approach.Signalled,
            });
        }

        Advance(movement, new(block, Block.Opposite(approach.By), report) { WasSignalled = approach.Signalled });
        return movement;
    }

    /// <summary>Where a circuit's message is missing, the signal that went back to red shows when the train passed it.</summary>
    private RailEvent? SignalDrop(Joint joint, Movement movement) =>
        joint.Inward.Select(slot => state.Reports[slot])
            .FirstOrDefault(shown => shown is SignalChanged { Aspect: Aspect.Red }
                && foresight.Now - shown.Time <= Foresight.Reach && !(shown.Time < movement.Head.Entered?.Time));

    private void Clear(Block block, CircuitChanged report)
    {
        var unannounced = !state.IsOccupied(block) && state.HolderOf(block) is null;
        state.Reports[block.Slot] = report;
        if (unannounced)
            AdoptDarkNeighbour(block);
        if (state.HolderOf(block) is not { IsDark: false } movement)
            return;

        var index = movement.Passages.FindLastIndex(passage => passage.Block == block);
        var isHead = index == movement.Passages.Count - 1;
        movement.Last = report;
        if (isHead && DrawsBack(movement))
        {
            movement.Passages.RemoveAt(index);
            state.Holders[block.Slot] = null;
            return;
        }

        CollectionsMarshal.AsSpan(movement.Passages)[index].Left = report;
        for (; movement.Tail <= index; movement.Tail++)
        {
            if (movement.Tail < movement.Passages.Count - 1 && movement.Passages[movement.Tail].Block != movement.Head.Block)
                Release(movement, movement.Passages[movement.Tail].Block);
        }

        if (isHead)
            Vanish(movement);
    }

    /// <summary>
    /// The circuit under the head clears before the one behind it: the train drew back, or was never there. Where it can have gone on
    /// unseen, it is rather the "clear" behind it that was lost.
    /// </summary>
    private bool DrawsBack(Movement movement) =>
        movement.Passages is [.., var behind, { Block.IsStationTrack: false, Heading: { } heading } head]
        && movement.Tail < movement.Passages.Count - 1
        && state.IsOccupied(behind.Block)
        && head.Block.JointsAt(heading) is [var ahead, ..]
        && !(head.WasSignalled && head.Block.Circuit.IsThroat)
        && (state.IsOccupied(ahead.Far) || foresight.Clears(ahead.Far) is null);

    /// <summary>A circuit that clears without having shown occupied held the train that was last seen just before it.</summary>
    private void AdoptDarkNeighbour(Block block)
    {
        foreach (var end in (ReadOnlySpan<End>)[End.From, End.To])
        {
            var joint = block.JointsAt(end).Find(joint => state.HolderOf(joint.Far) is { IsDark: true } dark
                && (dark.Head.Heading ?? joint.FarEnd) == joint.FarEnd
                && (!joint.Far.IsStationTrack || foresight.Now - dark.Last.Time <= LostShunt));
            if (joint is not null && state.HolderOf(joint.Far) is { } movement)
            {
                Advance(movement, new(block, Block.Opposite(end), SignalDrop(joint, movement)));
                return;
            }
        }
    }

    private void Vanish(Movement movement)
    {
        var head = movement.Head;
        var ahead = head.Heading is { } heading ? head.Block.JointsAt(heading) : [];
        if (movement.IsPhantom || (ahead.Count == 0 && !head.Block.IsStationTrack))
        {
            Finish(movement);
        }
        else if (!head.Block.IsStationTrack && ahead is [var only] && state.IsOccupied(only.Far)
            && state.HolderOf(only.Far) is null or { IsPhantom: true })
        {
            // It has run into a circuit that already showed occupied.
            Advance(movement, new(only.Far, Block.Opposite(only.FarEnd), null));
        }
    }

    private void Describe(Block block, string train, RailEvent e)
    {
        var movement = state.HolderOf(block) is { IsDark: false } holder && !(holder.IsLeaving && IsAnother(holder, train)) ? holder : null;
        if (movement is null)
        {
            movement = Begin(e);
            Advance(movement, new(block, null, null));
        }

        if (movement.Labels is not [.., var last] || last.Train != train || last.Event.Date != e.Date || e is TrainDescribed)
            movement.Labels.Add(new(train, movement.Passages.Count - 1, e));
    }

    private static bool IsAnother(Movement movement, string train) => movement.Labels is [.., var last] && last.Train != train;

    private Movement Begin(RailEvent first)
    {
        foreach (var lost in state.Moving.FindAll(movement => movement.IsDark && first.Time - movement.Last.Time > LongestDark))
            Finish(lost);
        var movement = new Movement(first) { Last = first };
        state.Moving.Add(movement);
        return movement;
    }

    private void Advance(Movement movement, Passage passage)
    {
        if (movement is { IsDark: true, Passages.Count: > 0 })
            Release(movement, movement.Head.Block);
        if (state.HolderOf(passage.Block) is { } other && other != movement && other.Head.Block == passage.Block)
            MakeWay(other, passage.Heading);
        movement.Passages.Add(passage);
        state.Holders[passage.Block.Slot] = movement;
    }

    /// <summary>
    /// Trains keep their order: one that went dark outside a station's tracks is somewhere ahead of the one that follows it.
    /// </summary>
    private void MakeWay(Movement movement, End? follower)
    {
        var onward = movement is { IsDark: true, Head: { Block.IsStationTrack: false, Heading: { } heading } head }
            ? head.Block.JointsAt(heading).FindAll(joint =>
                (heading == follower || joint.Far.IsStationTrack) && state.HolderOf(joint.Far) is null or { IsDark: true })
            : [];
        if (onward.MinBy(joint => (foresight.Clears(joint.Far) is null, foresight.Next(joint.Far.Slot) is not null)) is not { } way)
        {
            Finish(movement);
            return;
        }

        Advance(movement, new(way.Far, Block.Opposite(way.FarEnd), null) { IsGuess = foresight.Clears(way.Far) is null });
        movement.Tail = movement.Passages.Count;
    }

    private void Release(Movement movement, Block block)
    {
        if (state.HolderOf(block) == movement)
            state.Holders[block.Slot] = null;
    }

    private void Finish(Movement movement)
    {
        for (var i = Math.Min(movement.Tail, movement.Passages.Count - 1); i < movement.Passages.Count; i++)
            Release(movement, movement.Passages[i].Block);
        state.Moving.Remove(movement);
        movement.HasEnded = true;
        if (movement.Passages.Count > 1)
            ended.Add(movement);
    }
}
