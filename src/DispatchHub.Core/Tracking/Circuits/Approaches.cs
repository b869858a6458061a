namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>A way by which something may have come onto a circuit.</summary>
/// <param name="Movement">Null if what came was not being followed, as when its first message was lost.</param>
/// <param name="By">The end at which it came on.</param>
/// <param name="Leaves">When the circuit that it came from is seen to clear behind it.</param>
internal readonly record struct Approach(Movement? Movement, End By, int Weight, Instant? Leaves, bool Signalled);

/// <summary>Decides what has come onto a circuit that shows occupied.</summary>
/// <remarks><code>
///            ╔══ 2001 ══╗         Either may have taken the throat. The one whose own
///   ═════════╩══  101 ══╩═══ ►    track clears under it did, and its signal drops.
/// </code></remarks>
internal sealed class Approaches(LineState state, Foresight foresight)
{
    /// <summary>How many circuits in a row may be lost, or stuck, without losing the train.</summary>
    private const int MostUnseen = 3;

    /// <summary>A signal and a circuit, or two circuits of different devices, may report this far apart.</summary>
    private static readonly Duration Skew = Duration.FromSeconds(5);

    private static readonly Duration YardTime = Duration.FromMinutes(2);

    private readonly List<Joint> way = [];
    private readonly List<Joint> bestWay = [];
    private Approach? best;

    /// <summary>The joints behind the approach that was last given, nearest first.</summary>
    public List<Joint> Joints => bestWay;

    public Approach? To(Block block)
    {
        best = null;
        Search(block, End.From, block, End.From, depth: 0);
        Search(block, End.To, block, End.To, depth: 0);
        if (best is not { Movement.IsUnproven: false, Weight: >= Weights.Convincing })
        {
            Search(block, End.From, block, End.From, MostUnseen);
            Search(block, End.To, block, End.To, MostUnseen);
        }

        return best;
    }

    private void Search(Block target, End by, Block from, End end, int depth)
    {
        foreach (var joint in from.JointsAt(end))
        {
            way.Add(joint);
            var holder = state.HolderOf(joint.Far);
            if (holder is null ? way.Count == 1 : holder.Head.Block == joint.Far)
                Weigh(target, by, holder);
            if (depth > 0 && holder is null or { IsUnproven: true } or { IsDark: true })
                Search(target, by, joint.Far, Block.Opposite(joint.FarEnd), depth - 1);
            way.RemoveAt(way.Count - 1);
        }
    }

    private void Weigh(Block target, End by, Movement? movement)
    {
        var (origin, facing) = (way[^1].Far, way[^1].FarEnd);
        if (movement is null && !origin.IsGateway)
            return;

        var dark = movement?.IsDark ?? false;
        var reverses = movement?.Head.Heading is { } heading && heading != facing;
        var leaves = dark ? null : Leaves(origin, facing, target);

        // On a single line the block signals of the other direction may stand clear, and they turn no train back.
        var signalled = reverses && !origin.IsStationTrack ? null : Signalled(way[0]);

        var possible = movement switch
        {
            null => leaves is not null,
            _ when way.Count > 1 => !reverses && !movement.IsPhantom && MayHavePassedUnseen(movement, leaves),
            _ when reverses => leaves is not null || (signalled == true && origin.IsStationTrack && !dark),
            { IsDark: true } => !movement.IsPhantom && (signalled == true || !IsInYard(movement)),
            _ => leaves is not null || (!movement.IsPhantom && (signalled ?? !(origin.IsStationTrack && IsTakenLater(target)))),
        };
        if (!possible)
            return;

        var isDoubtful = reverses || MayGoAnotherWay(way[^1], leaves)
            || (way.Count > 1 && MayGoAnotherWay(way[0], foresight.Clears(way[0].Far)));
        var weight = (leaves is not null || (dark && !origin.IsStationTrack) ? Weights.Left : 0)
            + (signalled == true ? Weights.Signalled : 0)
            + (movement is { IsUnproven: false } ? Weights.Proven : 0)
            + (origin.IsStationTrack ? 0 : Weights.UnderWay)
            + (movement is null or { IsPhantom: true } ? Weights.Doubt : 0)
            + (isDoubtful ? Weights.Doubt : 0)
            + (target.OnlyExit == by || IsSentBack(target, by) ? Weights.AgainstTheSignals : 0)
            + (way.Count > 1 ? way.SkipLast(1).Count(joint => foresight.Clears(joint.Far) is null) * Weights.Unseen : 0);

        var approach = new Approach(movement, by, weight, leaves, signalled == true);
        if (best is { } rival
            && (weight < rival.Weight || (weight == rival.Weight && Doubt(approach, origin) >= Doubt(rival, bestWay[^1].Far))))
            return;

        best = approach;
        bestWay.Clear();
        bestWay.AddRange(way);
    }

    /// <summary>Of two that are as likely: the one that was due here by now, or that leaves first, or that moved last.</summary>
    private Duration Doubt(Approach approach, Block origin) =>
        (origin.IsStationTrack ? null : OffSchedule(approach.Movement))
        ?? approach.Leaves - foresight.Now
        ?? Foresight.Reach + (foresight.Now - (approach.Movement?.Last.Time ?? foresight.Now));

    /// <summary>How far now is from when a movement would reach the end of its circuit, at the pace of the last one.</summary>
    private Duration? OffSchedule(Movement? movement)
    {
        if (movement?.Passages is not [.., { Entered: { } before } last, { Entered: { } since } head] || last.Block.Circuit.LengthKm <= 0)
            return null;

        var longer = Math.Min(100, head.Block.Circuit.LengthKm / last.Block.Circuit.LengthKm);
        var off = foresight.Now - (since.Time + ((since.Time - before.Time) * longer));
        return Duration.Max(off, -off);
    }

    /// <summary>When the origin clears, if it does so under a train that is on the target, and nothing leaves by its other end.</summary>
    private Instant? Leaves(Block origin, End facing, Block target)
    {
        if (foresight.Clears(origin) is not { } left || left > foresight.Clears(target) + Skew || foresight.IsEnteredBy(target, left))
            return null;

        var heading = state.HolderOf(origin)?.Head.Heading;
        return heading == facing || !foresight.IsEnteredBy(origin.JointsAt(Block.Opposite(facing)), left) ? left : null;
    }

    /// <summary>
    /// It is gone from where it was, or about to be, and nothing shows it coming onto the circuits between or going another way.
    /// </summary>
    private bool MayHavePassedUnseen(Movement movement, Instant? leaves)
    {
        var (origin, facing) = (way[^1].Far, way[^1].FarEnd);
        if (movement.IsDark)
            return !origin.IsStationTrack || (!IsInYard(movement) && WasUsed(way[^2].Far, movement));

        // Where its own "clear" is lost too, a circuit that is about to clear without having shown occupied has been run over.
        var unseen = way.SkipLast(1).ToArray();
        var isMute = foresight.Clears(origin) is null && !unseen.Any(joint => state.IsOccupied(joint.Far));
        var gone = isMute ? unseen.Min(joint => foresight.Clears(joint.Far)) : leaves;
        return gone is { } time && !foresight.IsEnteredBy(unseen, time) && !foresight.IsEnteredBy(origin.JointsAt(facing), time);
    }

    /// <summary>A train that vanishes from a station track has gone to the yard, unless the throat shows something of it.</summary>
    private bool WasUsed(Block throat, Movement dark) =>
        state.IsOccupied(throat) || foresight.Clears(throat) is not null
        || (state.LastOn(throat.Slot) is { IsKnown: true } report && report.Time >= dark.Last.Time);

    /// <summary>It will show occupied again without having cleared, so a standing train has yet to come onto it.</summary>
    private bool IsTakenLater(Block target) => foresight.Next(target.Slot).Shows == Showing.Occupied;

    /// <summary>Beyond facing points, another circuit is entered too before the one with the points clears.</summary>
    private bool MayGoAnotherWay(Joint points, Instant? clears) =>
        clears is { } left && points.Far.JointsAt(points.FarEnd) is [_, _, ..] ways && foresight.IsEnteredBy(ways, left);

    /// <summary>What stands on this track will next be signalled out by that end. Few trains turn back within minutes.</summary>
    private bool IsSentBack(Block target, End by)
    {
        foreach (var slot in target.ExitSignals(by))
        {
            if (foresight.Next(slot) is { Shows: Showing.Proceed } opens && !(foresight.Clears(target) < opens.Time))
                return true;
        }

        return false;
    }

    private bool IsInYard(Movement dark) => dark.Head.Block.IsStationTrack && foresight.Now - dark.Last.Time > YardTime;

    /// <summary>
    /// True if a signal lets a train over the joint, or drops about now; false if it stays at red; null if none is known.
    /// </summary>
    private bool? Signalled(Joint joint)
    {
        bool? verdict = null;
        foreach (var slot in joint.Inward)
        {
            var shown = state.LastOn(slot);
            if (shown.Shows == Showing.Proceed || (shown.IsKnown && foresight.Now - shown.Time <= Skew)
                || (foresight.Next(slot) is { IsKnown: true } next && next.Time - foresight.Now <= Skew))
                return true;
            verdict ??= shown.IsKnown ? false : null;
        }

        return verdict;
    }

    private static class Weights
    {
        public const int Left = 4;
        public const int Signalled = 3;
        public const int Proven = 2;
        public const int UnderWay = 1;
        public const int AgainstTheSignals = -1;
        public const int Unseen = -1;
        public const int Doubt = -3;
        public const int Convincing = Left + Proven;
    }
}
