using DispatchHub.Core.Events;
using FirmwareSim.Devices;
using FirmwareSim.Incidents;
using FirmwareSim.Tracks;

namespace FirmwareSim.Running;

/// <summary>Sets the road ahead of each train, as far as its driver needs to see it.</summary>
internal sealed class Interlocking(Lineside lineside)
{
    /// <summary>How long before its departure a train is brought out of the yard.</summary>
    private const double Berthing = 5 * Clock.Minute;

    /// <summary>A train further ahead of its time than this is not let through.</summary>
    private const double EarliestPass = 4 * Clock.Minute;

    private static readonly Hindrance LateHandover = new("neighbour.late-handover");

    /// <summary>Brings a train onto the railway, if it is due and there is room.</summary>
    public void Start(Train train, double now)
    {
        var first = train.First;
        if (now < first.PlannedStart - (first.Leg is null ? Berthing : 0))
            return;

        if (first.Leg is null)
            train.Barred = Berth(train, now);
        else if (now < first.PlannedStart + train.HandoverDelay)
            train.Losses.Add(LateHandover, Clock.Tick);
        else
            train.Barred = Dispatcher.Admit(first, now) ?? Enter(first, [], now);

        if (train.Barred is { } barred && now > first.PlannedStart)
            train.Losses.Add(barred, Clock.Tick);
        if (train.HasStarted && first.Leg is not null)
            train.Speed = Math.Min(train.Traction.TopSpeed * 0.8, train.Traction.SpeedToReach(0, train.RoadEnd / 2));
    }

    public void Extend(Train train, double now)
    {
        var sight = train.Traction.BrakingDistance(train.Speed) + (train.Speed * 15) + 100;
        train.Barred = null;
        while (train.RoadEnd - train.Head < sight)
        {
            var (visit, end) = (train.Routing, train.RoadEnd);
            train.Barred = visit.IsReceived ? Dispatch(visit, now)
                : train.BlocksGiven < visit.Leg!.Blocks.Length ? NextBlock(visit, now)
                : Receive(visit, now);
            if (train.RoadEnd == end)
                return;
        }
    }

    private Hindrance? Berth(Train train, double now)
    {
        var first = train.First;
        if (Dispatcher.Promise(first, now) is { } refusal)
            return refusal;

        var track = first.Track!;
        var up = first.Next?.Leg!.Exits.GetValueOrDefault(track)?.Up ?? true;
        if (Give(train, [up ? track.Blocks[^1] : track.Blocks[0]], now) is { } taken)
            return taken;
        (first.TrackStart, first.TrackEnd) = (train.RoadEnd - track.Metres, train.RoadEnd);
        train.Head = train.RoadEnd - Driver.StopsShortBy;
        return null;
    }

    private Hindrance? NextBlock(Visit visit, double now)
    {
        var refusal = Give(visit.Train, [visit.Leg!.Blocks[visit.Train.BlocksGiven]], now);
        if (refusal is null)
            visit.Train.BlocksGiven++;
        return refusal;
    }

    private Hindrance? Receive(Visit visit, double now)
    {
        var train = visit.Train;
        if (visit.Yard is null)
        {
            // The neighbour takes whatever comes.
            (visit.TrackStart, visit.TrackEnd) = (train.RoadEnd, train.RoadEnd + 1e6);
            return Give(train, [new Block(1e6)], now);
        }

        if ((visit.Yard.Failure ?? Dispatcher.Promise(visit, now)) is { } refusal)
            return refusal;
        var track = visit.Track!;
        if (track.Promised[0] != visit)
            return track.Promised[0].Train.InTheWay;
        if (Give(train, visit.Leg!.Entries[track].Blocks, now) is { } taken)
            return taken;
        (visit.TrackStart, visit.TrackEnd) = (train.RoadEnd - track.Metres, train.RoadEnd);
        return null;
    }

    private Hindrance? Dispatch(Visit visit, double now)
    {
        if (visit.Next is not { } next || now < visit.PlannedDeparture - EarliestPass || (visit.Stops && now < visit.Ready))
            return null;
        if (visit.Stoppage is { } stoppage && now < visit.Ready + stoppage.Seconds)
            return stoppage.Hindrance;
        return visit.Yard!.Failure
            ?? Dispatcher.Admit(next, now)
            ?? Enter(next, next.Leg!.Exits.GetValueOrDefault(visit.Track!)?.Blocks ?? [], now);
    }

    private Hindrance? Enter(Visit visit, Block[] throat, double now)
    {
        // On single track the promises at the far end hold only if trains go in the order in which they were admitted.
        var leg = visit.Leg!;
        if (leg.IsSingle && leg.Stretch.Admitted.Find(other => !other.HasEnteredLeg) is { } ahead && ahead != visit)
            return ahead.Train.InTheWay;
        if (Give(visit.Train, [.. throat, leg.Blocks[0]], now) is { } taken)
            return taken;
        (visit.HasEnteredLeg, visit.Train.Routing, visit.Train.BlocksGiven) = (true, visit, 1);
        return null;
    }

    /// <summary>All of the blocks, or none.</summary>
    private Hindrance? Give(Train train, ReadOnlySpan<Block> blocks, double now)
    {
        var behind = train.HasStarted ? train.Road[^1].Block : null;
        Lamp? SignalInto(Block block) => behind is null ? null : block.Signals.GetValueOrDefault(behind);

        foreach (var block in blocks)
        {
            if ((block.Holder?.InTheWay ?? block.Failure ?? SignalInto(block)?.Failure) is { } obstacle)
                return obstacle;
        }

        foreach (var block in blocks)
        {
            var signal = SignalInto(block);
            block.Holder = train;
            train.Road.Add(new Claim(block, train.RoadEnd, signal));
            train.RoadEnd += block.Metres;
            behind = block;
            lineside.Shunt(block, false, now);
            if (signal is { IsAutomatic: false })
                lineside.Show(signal, block.Yard == train.Routing.Yard && !train.Routing.IsReceived ? Aspect.Yellow : Aspect.Green, now);
        }

        return null;
    }
}
