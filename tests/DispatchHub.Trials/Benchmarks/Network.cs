using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>500 stations and 3,000 trains a day, with circuits, signals and describers: what they sent over three days.</summary>
internal sealed class Network
{
    private const int Days = 3;

    /// <summary>The railway lies in the time zone where it is now this hour, so that every run meets the same traffic.</summary>
    private const int LocalHour = 18;

    public Network(Instant now)
    {
        var made = MadeUpRailway.Generate(seed: 1, stations: 500, trains: 3000);
        var hoursEast = ((LocalHour - now.InUtc().Hour + 35) % 24) - 11;
        var zone = DateTimeZoneProviders.Tzdb[$"Etc/GMT{-hoursEast:+0;-0}"];
        var settings = made.Settings with { Zone = zone };
        Railway = new(settings, made.Stations, made.Lines, made.Timetable, made.Circuits, made.Signals, made.Causes);
        Today = Railway.Settings.DateOf(now);
        var end = Today.At(new LocalTime(LocalHour, 0)).InZoneStrictly(zone).ToInstant();
        Events = [.. new Simulation(Railway, Today.PlusDays(1 - Days), Days, new SimulationOptions()).Advance(end).Events];
    }

    public Railway Railway { get; }

    public LocalDate Today { get; }

    /// <summary>In the order of sending.</summary>
    public RailEvent[] Events { get; }
}
