using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>Follows movements from circuit to circuit: the fold over one area's events.</summary>
internal sealed class CircuitTracker(Area area, LineState state, Foresight foresight, List<Movement> ended)
{
    /// <summary>A dark movement whose own circuit shows occupied again within this time had only lost the shunt.</summary>
    private static readonly Duration LostShunt = Duration.FromSeconds(45);

    private static readonly Duration LongestDark = Duration.FromHours(1);

    private readonly Approaches approaches = new(state, foresight);

    /// <summary>Takes the area's report with this index.</summary>
    public void Apply(int index)
    {
        var (_, slot, shows, e) = foresight.Step(index);
        switch (shows)
        {
            case Showing.Stop or Showing.Proceed:
                state.Accept(index);
                break;
            case Showing.Number:
                Describe(area.Blocks[slot], ((TrainDescribed)e).Train, e);
                break;
            case Showing.Occupied:
                Occupy(area.Blocks[slot], e, index);
                if (e is CircuitChanged { Train: { } train })
                    Describe(area.Blocks[slot], train, e);
                break;
            case Showing.Clear when IsFlicker(area.Blocks[slot]):
                state.Flickering.Add(slot);
                break;
            case Showing.Clear:
                Clear(area.Blocks[slot], e, index);
                break;
        }
    }

    private void Occupy(Block block, RailEvent report, int position)
    {
        var repeated = state.IsOccupied(block);
        if (state.Flickering.Remove(block.Slot) && repeated)
            return;

        state.Accept(position);
        var (holder, approach) = (state.HolderOf(block), approaches.To(block));
        var anotherComes = approach is { Movement: { } comer } and ({ Leaves: not null } or { Signalled: true }) && comer != holder;
        if (holder is { IsDark: false, Passages: [{ Entered: null }] } && !repeated)
        {
            // The describer stepped before the circuit reported.
            var movement = Enter(block, approach, report);
            foreach (var label in holder.Labels)
                movement.Labels = movement.Labels.Add(label with { Passage = movement.Passages.Count - 1 });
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

        var index = movement.Passages.LastOver(block);
        return index == movement.Passages.Count - 1
            ? block.IsStationTrack || movement.Head.Heading is not { } heading || block.JointsAt(heading).Length > 0
            : (foresight.Clears(movement.Passages[index + 1].Block) is not { } ahead || foresight.ClearsAgain(block) <= ahead)
                && !(index > 0 && IsComingOnto(block, movement.Passages[index - 1].Block, movement));
    }

    /// <summary>Another train will have left the circuit behind before this one clears again, and has no other way to go.</summary>
    private bool IsComingOnto(Block block, Block behind, Movement leader) =>
        state.HolderOf(behind) is { IsDark: false, Head.Heading: { } heading } follower && follower != leader
        && follower.Head.Block == behind && !behind.IsStationTrack && behind.JointsAt(heading) is [var only] && only.Far == block
        && foresight.Clears(behind) is { } gone && !(foresight.ClearsAgain(block) <= gone);

    private Movement Enter(Block block, Approach? found, RailEvent report)
    {
        var movement = found?.Movement ?? Begin(report);
        movement.Last = report;
        if (found is not { } approach)
        {
            Advance(movement, new(block, null, report));
            return movement;
        }

        var joints = approaches.Joints;
        if (approach.Movement is null)
            Advance(movement, new(joints[^1].Far, joints[^1].FarEnd, null));
        else if (movement.Head.Heading is null)
            movement.Passages[^1] = movement.Head with { Heading = joints[^1].FarEnd };

        for (var i = joints.Count - 2; i >= 0; i--)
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
        joint.Inward.Select(state.LastOn)
            .FirstOrDefault(shown => shown.Shows == Showing.Stop
                && foresight.Now - shown.Time <= Foresight.Reach && !(shown.Time < movement.Head.Entered?.Time))
            .Event;

    private void Clear(Block block, RailEvent report, int position)
    {
        var unannounced = !state.IsOccupied(block) && state.HolderOf(block) is null;
        state.Accept(position);
        if (unannounced)
            AdoptDarkNeighbour(block);
        if (state.HolderOf(block) is not { IsDark: false } movement)
            return;

        var index = movement.Passages.LastOver(block);
        var isHead = index == movement.Passages.Count - 1;
        movement.Last = report;
        if (isHead && DrawsBack(movement))
        {
            movement.Passages.RemoveHead();
            state.Hold(block, null);
            return;
        }

        movement.Passages[index] = movement.Passages[index] with { Left = report };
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
            var joint = block.JointsAt(end).FirstOrDefault(joint => state.HolderOf(joint.Far) is { IsDark: true } dark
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
        if (movement.IsPhantom || (ahead.Length == 0 && !head.Block.IsStationTrack))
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
        var movement = state.HolderOf(block) is { IsDark: false } holder && !IsAnother(holder, block, train) ? holder : null;
        if (movement is null)
        {
            movement = Begin(e);
            Advance(movement, new(block, null, null));
        }

        if (movement.Labels is not [.., var last] || last.Train != train || last.Event.Date != e.Date || e is TrainDescribed)
            movement.Labels = movement.Labels.Add(new(train, movement.Passages.Count - 1, e));
    }

    /// <summary>At the boundary, a new number behind a train or under one that is leaving is the next train's.</summary>
    private static bool IsAnother(Movement holder, Block block, string train) =>
        holder.Labels is [.., var last] && last.Train != train
        && (holder.IsLeaving || (block is { IsGateway: true, IsStationTrack: false } && holder.Head.Block != block));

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
        state.Hold(passage.Block, movement);
    }

    /// <summary>
    /// Trains keep their order: one that went dark outside a station's tracks is somewhere ahead of the one that follows it.
    /// </summary>
    private void MakeWay(Movement movement, End? follower)
    {
        var onward = movement is { IsDark: true, Head: { Block.IsStationTrack: false, Heading: { } heading } head }
            ? head.Block.JointsAt(heading).Where(joint =>
                (heading == follower || joint.Far.IsStationTrack) && state.HolderOf(joint.Far) is null or { IsDark: true })
            : [];
        if (onward.MinBy(joint => (foresight.Clears(joint.Far) is null, foresight.Next(joint.Far.Slot).IsKnown)) is not { } way)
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
            state.Hold(block, null);
    }

    private void Finish(Movement movement)
    {
        for (var i = movement.Rear; i < movement.Passages.Count; i++)
            Release(movement, movement.Passages[i].Block);
        state.Moving.Remove(movement);
        movement.HasEnded = true;
        if (movement.Passages.Count > 1)
            ended.Add(movement);
    }
}
