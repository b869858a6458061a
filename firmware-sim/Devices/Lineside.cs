using DispatchHub.Core.Events;
using FirmwareSim.Running;
using FirmwareSim.Tracks;

namespace FirmwareSim.Devices;

/// <summary>Track circuits, signals and describers, as the interlockings report them.</summary>
internal sealed class Lineside(Field field, SimulationOptions options)
{
    private const double RelayLag = 0.4;
    private const double FlickerShare = 0.015;

    private readonly Random dice = Dice.For(options.Seed, "flicker");
    private readonly HashSet<Train> described = [];

    public void HeadEnters(Train train, double time)
    {
        var (block, _, signal) = train.Road[train.Entered];
        block.UnderTrain = true;
        Refresh(block, time);
        if (signal is not null)
            Show(signal, Aspect.Red, time + RelayLag);
        if (block.Circuit is not { } circuit || !options.Circuits)
            return;

        if (options.Describers && described.Add(train))
            field.Report(block.Device, time + (train.Speed > 0 ? 2 : 20), id => new TrainDescribed(id, train.Number, circuit.Id));
        if (options.Noise && dice.Chance(FlickerShare))
        {
            // Within the least time for which the train can stay on the circuit.
            var lost = time + dice.Between(0.1, 0.6) * (block.Metres + train.Length) / (train.Traction.TopSpeed * 1.5);
            Report(block, false, lost);
            Report(block, true, lost + dice.Between(0.3, 2));
        }
    }

    public void TailLeaves(Train train, double time)
    {
        var (block, _, signal) = train.Road[train.Left];
        (block.Holder, block.UnderTrain) = (null, false);
        Refresh(block, time);
        if (train.Left == train.Road.Count - 1)
            described.Remove(train);
        if (signal is { IsAutomatic: true, Failure: null } && block.Failure is null)
            Show(signal, Aspect.Yellow, time + RelayLag);
        if (train.Left > 0 && train.Road[train.Left - 1].Signal is { IsAutomatic: true, Aspect: Aspect.Yellow } behind)
            Show(behind, Aspect.Green, time + RelayLag);
    }

    public void Shunt(Block block, bool shunted, double time)
    {
        block.Shunted = shunted;
        Refresh(block, time);
    }

    public void Refresh(Block block, double time)
    {
        var occupied = block.UnderTrain || block.Shunted || block.Failure is not null;
        if (occupied != block.ShowsOccupied)
            Report(block, block.ShowsOccupied = occupied, time);
    }

    public void Show(Lamp signal, Aspect aspect, double time)
    {
        if (signal.Aspect == aspect)
            return;
        signal.Aspect = aspect;
        if (options.Circuits)
            field.Report(signal.Guards.Device, time, id => new SignalChanged(id, signal.Id, aspect));
    }

    private void Report(Block block, bool occupied, double time)
    {
        if (options.Circuits && block.Circuit is { } circuit)
            field.Report(block.Device, time, id => new CircuitChanged(id, circuit.Id, occupied));
    }
}
