using DispatchHub.Core.Events;
using FirmwareSim.Devices;
using FirmwareSim.Running;
using FirmwareSim.Tracks;

namespace FirmwareSim.Incidents;

/// <summary>Faults, windows and speed restrictions, and what the desk reports of them.</summary>
internal sealed class LineIncidents(Field field, Lineside lineside, Agenda agenda, SimulationOptions options)
{
    private static readonly string[] CircuitCauses = ["track.circuit-fault", "signalling.equipment", "power.signalling-supply"];
    private static readonly string[] StationCauses =
        ["signalling.equipment", "power.signalling-supply", "power.no-voltage", "track.defect"];
    private static readonly string[] Customers = ["track", "power", "signalling"];

    private LocalDate date;
    private int numbered;

    /// <param name="legs">Those in use on the day, each with a line under it.</param>
    public void Plan(IReadOnlyList<Leg> legs, LocalDate day, double dayStart, Random dice)
    {
        (date, numbered) = (day, 0);
        void Some(double perLeg, Action<Leg, double, Random> plan)
        {
            for (var i = dice.Count(legs.Count * perLeg * options.Incidents); i > 0; i--)
                plan(dice.Pick(legs), Math.Round(dayStart + dice.Between(0, 24 * Clock.Hour)), dice);
        }

        Some(0.07, CircuitFault);
        Some(0.04, SignalFault);
        Some(0.025, StationFault);
        Some(0.04, Window);
        Some(0.07, Restriction);
    }

    private void CircuitFault(Leg leg, double start, Random dice)
    {
        if (dice.Pick(leg.Blocks) is not { Circuit: { } circuit } block)
            return;
        Fault(circuit.Id, dice.Pick(CircuitCauses), start, dice, () => block.Failure, (failure, now) =>
        {
            block.Failure = failure;
            lineside.Refresh(block, now);
            foreach (var signal in block.Signals.Values)
                Settle(signal, now);
        });
    }

    private void SignalFault(Leg leg, double start, Random dice)
    {
        Block[] way = [.. leg.Blocks, leg.Entries[leg.Reception[0]].Blocks[0]];
        var joint = dice.Next(1, way.Length);
        if (way[joint].Signals.GetValueOrDefault(way[joint - 1]) is not { } signal)
            return;
        Fault(signal.Id, "signalling.equipment", start, dice, () => signal.Failure, (failure, now) =>
        {
            signal.Failure = failure;
            Settle(signal, now);
        });
    }

    private void StationFault(Leg leg, double start, Random dice)
    {
        var yard = leg.Reception[0].Blocks[0].Yard!;
        Fault(yard.Code, dice.Pick(StationCauses), start, dice, () => yard.Failure, (failure, _) => yard.Failure = failure);
    }

    /// <summary>A train that has already been given the road keeps it.</summary>
    private void Settle(Lamp signal, double now)
    {
        if (signal is { IsAutomatic: true, Guards.Holder: null })
            lineside.Show(signal, (signal.Failure ?? signal.Guards.Failure) is null ? Aspect.Green : Aspect.Red, now);
    }

    private void Fault(string asset, string cause, double start, Random dice, Func<Hindrance?> standing, Action<Hindrance?, double> set)
    {
        var (key, noticed, end) = (Key('F'), start + dice.Minutes(0.5, 3), start + dice.Minutes(10, 35));
        agenda.At(start, now =>
        {
            if (standing() is not null)
                return;
            set(new Hindrance(cause), now);
            agenda.At(end, later => set(null, later));
            field.Report(Staff.Desk, noticed, id => new FaultReported(id, key, asset, Raised: true, cause));
            field.Report(Staff.Desk, end, id => new FaultReported(id, key, asset, Raised: false, cause));
        });
    }

    private void Window(Leg leg, double start, Random dice)
    {
        var (key, customer, stations) = (Key('W'), dice.Pick(Customers), leg.Section!.Stations);
        var plannedEnd = Math.Round(start + dice.Minutes(25, 50));
        var end = dice.Chance(0.3) ? Math.Round(plannedEnd + dice.Minutes(5, 15)) : plannedEnd;
        var window = new Window(start, plannedEnd, end, new($"{customer}.window"), new($"{customer}.window-overrun"));
        void Announce(double time, double until) => field.Report(
            Staff.Desk, time, id => new WindowGranted(id, key, stations[0].Code, stations[^1].Code, Span(start, until), customer));

        if (leg.Stretch.Windows.Exists(other => other.Start < end + Clock.Hour && start < other.End + Clock.Hour))
            return;
        leg.Stretch.Windows.Add(window);
        agenda.At(end, _ => leg.Stretch.Windows.Remove(window));
        Announce(start - (30 * Clock.Minute), plannedEnd);
        if (end > plannedEnd)
            Announce(plannedEnd, end);
    }

    private void Restriction(Leg leg, double start, Random dice)
    {
        var section = leg.Section!;
        if (section.LengthKm < 6)
            return;
        var (key, kmh, length) = (Key('R'), dice.Pick([15, 25, 25, 40]), dice.Between(0.8, 2));
        var from = Math.Round(Math.Min(section.FromKm, section.ToKm) + dice.Between(2, section.LengthKm - 2 - length), 1);
        var restriction = new Restriction(from, Math.Round(from + length, 1), kmh * Traction.KmH, new("track.speed-restriction"));
        var end = Math.Round(start + dice.Minutes(60, 180));
        agenda.At(start, _ => leg.Stretch.Restrictions.Add(restriction));
        agenda.At(end, _ => leg.Stretch.Restrictions.Remove(restriction));
        field.Report(
            Staff.Desk,
            start - (10 * Clock.Minute),
            id => new SpeedRestricted(id, key, section.Line.Id, restriction.FromKm, restriction.ToKm, kmh, Span(start, end)));
    }

    private static Interval Span(double start, double end) => new(Clock.At(start), Clock.At(end));

    private string Key(char kind) => $"{kind}{date:uuMMdd}-{++numbered}";
}
