using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim.Devices;
using FirmwareSim.Incidents;
using FirmwareSim.Running;
using FirmwareSim.Tracks;
using FirmwareSim.Truth;

namespace FirmwareSim;

/// <summary>What the field sent during a span of time, in the order of sending, and the truth about the runs that ended in it.</summary>
internal sealed record Outcome(IReadOnlyList<Message> Messages, IReadOnlyList<TrueRun> Runs)
{
    public IEnumerable<RailEvent> Events => Messages.Select(message => message.Event);
}

/// <summary>Runs a railway's timetable from a date on. The same railway, dates and options always give the same outcome.</summary>
internal sealed class Simulation
{
    /// <summary>How long before its start the dispatcher reckons with a train.</summary>
    private const double Notice = 40 * Clock.Minute;

    /// <summary>A train that has been barred for this long is taken off, so that no layout can hang the simulation.</summary>
    private const double Hopeless = 6 * Clock.Hour;

    private readonly Railway railway;
    private readonly SimulationOptions options;
    private readonly Agenda agenda = new();
    private readonly Field field;
    private readonly Staff staff;
    private readonly Receivers receivers;
    private readonly Itinerary itinerary;
    private readonly Interlocking interlocking;
    private readonly Movement movement;
    private readonly LineIncidents lineIncidents;
    private readonly Apparitions apparitions;
    private readonly List<Train> trains = [];
    private int daysLeft;
    private int trainsLeft;
    private double now;
    private double busyUntil;

    /// <param name="days">How many service dates to run; <see cref="int.MaxValue"/> for no end.</param>
    public Simulation(Railway railway, LocalDate firstDay, int days, SimulationOptions options)
    {
        (this.railway, this.options, daysLeft) = (railway, options, days);
        field = new(options);
        var (layout, lineside) = (new Layout(railway), new Lineside(field, options));
        staff = new(field, options);
        receivers = new(railway, field, options);
        itinerary = new(railway, layout);
        interlocking = new(lineside);
        movement = new(lineside, staff);
        lineIncidents = new(field, lineside, agenda, options);
        apparitions = new(layout, lineside, agenda);
        now = StartOf(firstDay) - Clock.Hour;
        agenda.At(now, _ => Plan(firstDay));
    }

    public Instant Now => Clock.At(now);

    /// <summary>Every train has run, and every late message is in.</summary>
    public bool IsOver => daysLeft <= 0 && trainsLeft == 0 && now > busyUntil + Clock.Hour;

    /// <summary>Whole days at once. For many days of a large railway, call <see cref="Advance"/> a day at a time instead.</summary>
    public static Outcome Run(Railway railway, LocalDate firstDay, int days, SimulationOptions options) =>
        new Simulation(railway, firstDay, days, options).Advance(Instant.MaxValue);

    public Outcome Advance(Instant until)
    {
        var (messages, runs, end) = (new List<Message>(), new List<TrueRun>(), until.Seconds());
        while (now + Clock.Tick <= end && !IsOver)
        {
            now += Clock.Tick;
            var ended = runs.Count;
            foreach (var train in trains)
                Step(train, runs);
            if (runs.Count > ended)
                trainsLeft -= trains.RemoveAll(train => train.HasFinished);
            agenda.RunUntil(now);
            field.Collect(now, messages);
        }

        return new Outcome(messages, runs);
    }

    private void Step(Train train, List<TrueRun> runs)
    {
        if (!train.HasStarted)
        {
            interlocking.Start(train, now);
        }
        else
        {
            movement.Advance(train, now);
            if (!train.HasFinished)
            {
                interlocking.Extend(train, now);
                Driver.Drive(train, now);
                if (options.Gps && now % Receivers.Period == 0)
                    receivers.Fix(train, now);
            }
        }

        if (train.Barred is null)
            train.LastMoved = now;
        var stranded = now - train.LastMoved > Hopeless;
        if (stranded)
            movement.Remove(train, now);
        if (train.HasFinished)
        {
            runs.Add(TrueRun.Of(train, stranded, visit => options.Circuits ? visit.Track?.Name : null));
            busyUntil = Math.Max(busyUntil, now);
        }
    }

    private void Plan(LocalDate day)
    {
        var dice = Dice.For(options.Seed, $"incidents {day:R}");
        var planned = railway.PlanFor(day).Select(itinerary.For).ToList();
        foreach (var train in planned)
        {
            TrainIncidents.Befall(train, options.Incidents, dice);
            agenda.At(train.First.PlannedStart - Notice, _ => Expect(train));
        }

        var legs = planned.SelectMany(train => train.Visits)
            .Select(visit => visit.Leg)
            .Where(leg => leg?.Section is not null)
            .Distinct()
            .ToList();
        lineIncidents.Plan(legs!, day, StartOf(day), dice);
        if (options.Noise)
            apparitions.Plan(legs!, StartOf(day), Dice.For(options.Seed, $"apparitions {day:R}"));

        trainsLeft += planned.Count;
        busyUntil = Math.Max(busyUntil, StartOf(day.PlusDays(1)));
        if (--daysLeft > 0)
            agenda.At(StartOf(day.PlusDays(1)) - Clock.Hour, _ => Plan(day.PlusDays(1)));
    }

    private void Expect(Train train)
    {
        trains.Add(train);
        if (train.First.Leg is null)
            train.Losses.StartsAt(train.First.Yard!.Code);
        foreach (var visit in train.Visits)
            visit.Leg?.Stretch.Expected.Add(visit);
    }

    private double StartOf(LocalDate day) => day.AtStartOfDayInZone(railway.Zone).ToInstant().Seconds();
}
