using System.CommandLine;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using FirmwareSim.Devices;
using FirmwareSim.Feeding;
using FirmwareSim.Links;
using FirmwareSim.Modbus;
using FirmwareSim.Truth;

namespace FirmwareSim.Commands;

/// <summary><c>feed</c>: be the field devices of a running hub.</summary>
internal sealed class FeedCommand(TimeProvider time)
{
    private readonly ScenarioFlags scenario = new();
    private readonly LinkFlags link = new();
    private readonly Option<double> speed =
        Flags.Number("--speed", 0.1, 1e6, "Run this many times faster than life. By default, keep to the clock.");
    private readonly Option<bool> flatOut = Flags.Switch("--flat-out", "Send as fast as the hub acknowledges.");
    private readonly Option<int> batch = Flags.Number("--batch", 1, 10_000, "The most events in one message.", 200);
    private readonly Option<string> train = Flags.Text("--train", "NUMBER", "With nmea: the train that carries the receiver.");
    private readonly Option<double> drop =
        Flags.Number("--drop", 0.0, 0.9, "The share of messages whose link drops before the acknowledgement.");
    private readonly Option<double> reboot = Flags.Number("--reboot", 0.0, 1, "The share of events before which their device reboots.");
    private readonly Option<double> drift =
        Flags.Number("--drift", 0.0, 3600, "The most seconds a day that a device's clock gains or loses.");
    private readonly Option<string> acked = Flags.Text("--acked", "FILE", "Write each event here once it is acknowledged.");
    private readonly Option<string> truth = Flags.Text("--truth", "DIR", "At the end, write truth-runs.csv and truth-delays.csv here.");

    private Instant Now => Instant.FromDateTimeOffset(time.GetUtcNow());

    public Command Build()
    {
        var command = new Command("feed", "Be the field devices of a running hub.");
        foreach (var flag in scenario.All.Concat(link.All).Concat([speed, flatOut, batch, train, drop, reboot, drift, acked, truth]))
            command.Add(flag);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (railway, days, via) = (scenario.Railway(parsed), scenario.Days(parsed), parsed.GetRequiredValue(link.Via));
        var options = via == "nmea" ? scenario.Options(parsed) with { Gps = true } : scenario.Options(parsed);

        // A hub sets aside events from the future, so days that run faster than life are taken from the past.
        var hurried = parsed.GetValue(flatOut) || parsed.GetValue(speed) > 0;
        var first = scenario.FirstDay(parsed, railway, railway.Settings.DateOf(Now).PlusDays(hurried ? -days - 1 : 0));
        using var wire = via is "mqtt" or "http" or "grpc" ? null : link.Wire(parsed);
        var plcs = via is "modbus-tcp" or "modbus-rtu" ? ConfigCommand.Plcs(railway) : null;
        var links = LinksOf(parsed, railway, wire, plcs);

        using var log = new AckLog(parsed.GetValue(acked), railway.Zone);
        var (output, errors) = (parsed.InvocationConfiguration.Output, TextWriter.Synchronized(parsed.InvocationConfiguration.Error));
        var runs = new List<TrueRun>();
        var feeder = new Feeder(new Simulation(railway, first, days, options), new FeedOptions(links)
        {
            Clock = Pace(parsed, first.AtStartOfDayInZone(railway.Zone).ToInstant()),
            Batch = parsed.GetValue(batch),
            Mischief = new(options.Seed)
            {
                Drops = parsed.GetValue(drop),
                Reboots = parsed.GetValue(reboot),
                Drift = parsed.GetValue(drift),
            },
            Acknowledged = log.Add,
            Trouble = errors.WriteLine,
            Simulated = outcome => runs.AddRange(outcome.Runs),
        });

        await output.WriteLineAsync($"Feeding {railway.Settings.Name} from {first.Iso()} over {via}. Ctrl+C stops.");
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var answering = plcs is null
            ? Task.CompletedTask
            : new ModbusServer(plcs, wire!, via == "modbus-rtu", parsed.GetValue(drop)).RunAsync(stop.Token);
        try
        {
            await feeder.RunAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Stopping is how a live feed ends, and the truth so far is still wanted.
        }
        finally
        {
            await stop.CancelAsync();
            await answering.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (parsed.GetValue(truth) is { } folder)
            TruthFiles.Write(runs, railway.Zone, folder);
        var fate = via == "nmea" || plcs is not null ? "played" : "acknowledged";
        await output.WriteLineAsync($"{runs.Count:N0} runs ended; {log.Count:N0} events were {fate}.");
    }

    private Func<string, Firmware, ILink?> LinksOf(ParseResult parsed, Railway railway, Wire? wire, PlcBank? plcs)
    {
        var (via, number) = (parsed.GetValue(link.Via), parsed.GetValue(train));
        if (via == "nmea" && !railway.Timetable.Any(path => path.Train == number))
            throw new BadInputException(train.Name, "A receiver is on one train. Give the number of one that is in the timetable.");

        var hub = wire is null ? link.Hub(parsed) : null;
        return (device, firmware) => via switch
        {
            "mqtt" => new MqttLink(device, hub!),
            "http" => new HttpLink(device, hub!),
            "grpc" => new GrpcLink(device, hub!),
            "serial" => new SerialLink(device, wire!, () => Now + firmware.ClockError),
            "nmea" => device == Receivers.DeviceOn(number!) ? new NmeaLink(wire!) : null,
            _ => plcs,
        };
    }

    private Func<Instant> Pace(ParseResult parsed, Instant midnight)
    {
        var (started, times) = (time.GetTimestamp(), parsed.GetValue(speed));
        return parsed.GetValue(flatOut) ? () => Instant.MaxValue
            : times > 0 ? () => midnight + (Duration.FromTimeSpan(time.GetElapsedTime(started)) * times)
            : () => Now;
    }
}
