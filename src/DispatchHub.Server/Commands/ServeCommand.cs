using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server.Commands;

internal sealed class ServeCommand : ICliCommand
{
    private const int HttpPort = 8080;
    private const int MqttPort = 1883;
    private const int GrpcPort = 50051;
    private const int SpareThreads = 3;
    private const PosixSignal SigXfsz = (PosixSignal)25;

    private readonly Option<string> railway = CommonOptions.Railway();
    private readonly Option<string> data = CommonOptions.Data("The folder for the journal. It is made if it does not exist.");
    private readonly Option<IPEndPoint> http = Listener("--http", $"Pages and the API. Default: 127.0.0.1:{HttpPort}.");
    private readonly Option<IPEndPoint> mqtt = Listener("--mqtt", $"The MQTT broker. If no listener is named: 127.0.0.1:{MqttPort}.");
    private readonly Option<IPEndPoint> grpc = Listener("--grpc", $"gRPC. If no listener is named: 127.0.0.1:{GrpcPort}.");
    private readonly Option<bool> open = new("--open") { Description = "Ask nobody for credentials. On loopback only." };

    /// <summary>What these arguments of <c>serve</c> mean, for starting a <see cref="Hub"/> from code.</summary>
    public static HubSettings Settings(params string[] arguments)
    {
        var serve = new ServeCommand();
        var parsed = serve.Build().Parse(arguments);
        return parsed.Errors.Count == 0
            ? serve.SettingsFrom(parsed)
            : throw new BadInputException([.. parsed.Errors.Select(error => new Problem("serve", error.Message))]);
    }

    public Command Build()
    {
        var command = new Command("serve", "Run the live system.") { railway, data, http, mqtt, grpc, open };
        foreach (var option in Parts.Features().SelectMany(feature => feature.Options))
            command.Add(option);
        command.SetAction(ServeAsync);
        return command;
    }

    public static Option<IPEndPoint> Listener(string flag, string description) => new(flag)
    {
        Description = description,
        HelpName = "HOST:PORT",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = given =>
        {
            var address = Listeners.Parse(given.Tokens[0].Value);
            if (address is null)
                given.AddError(
                    $"{flag}: {given.Tokens[0].Value.Quoted()} is not an IP address and a port. Write it like 127.0.0.1:{HttpPort}.");
            return address;
        },
    };

    /// <summary>Null if told to stop first: a cluster's new hub may take long to catch up.</summary>
    private static async Task<Hub?> StartAsync(HubSettings settings, CancellationToken cancellation)
    {
        try
        {
            return await Hub.StartAsync(settings, cancellation: cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private HubSettings SettingsFrom(ParseResult parsed)
    {
        var (web, broker, calls) = (parsed.GetValue(http), parsed.GetValue(mqtt), parsed.GetValue(grpc));
        if ((web ?? broker ?? calls) is null)
            (broker, calls) = (new(IPAddress.Loopback, MqttPort), new(IPAddress.Loopback, GrpcPort));
        web ??= new(IPAddress.Loopback, HttpPort);
        return new(parsed.GetRequiredValue(railway), parsed.GetRequiredValue(data), web, broker, calls, parsed.GetValue(open), parsed);
    }

    private async Task<int> ServeAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // Days are reckoned on the pool's threads, and acknowledgements must not queue behind them.
        ThreadPool.SetMinThreads(Environment.ProcessorCount + SpareThreads, 1);

        // A limit on file size is then met as a full disk is, where by default it would kill the process.
        using var fileTooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(SigXfsz, signal => signal.Cancel = true);
        await using var hub = await StartAsync(SettingsFrom(parsed), cancellation);
        if (hub is null)
            return ExitCode.Done;
        var output = parsed.InvocationConfiguration.Output;
        await output.WriteLineAsync($"DispatchHub is serving at {hub.Url}");
        if (hub.Settings.Mqtt is { } broker)
            await output.WriteLineAsync($"  MQTT  {broker}");
        if (hub.Settings.Grpc is { } calls)
            await output.WriteLineAsync($"  gRPC  {calls}");
        await hub.WaitForShutdownAsync(cancellation);
        return cancellation.IsCancellationRequested ? ExitCode.Done : ExitCode.FaultsFound;
    }
}
