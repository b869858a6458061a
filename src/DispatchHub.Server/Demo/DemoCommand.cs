using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server.Demo;

internal sealed class DemoCommand : ICliCommand
{
    private const int HttpPort = 8090;

    private readonly Option<string> http = new("--http")
    {
        HelpName = "HOST:PORT",
        Description = $"Pages and the API, on loopback. Default: 127.0.0.1:{HttpPort}, or a free port if that one is taken.",
    };

    public Command Build()
    {
        var command = new Command("demo", "Run the whole system on a simulated railway.") { http };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, address) = (parsed.InvocationConfiguration.Output, AddressFrom(parsed.GetValue(http)));
        try
        {
            await output.WriteLineAsync("Simulating the last three days...");
            await using var demo = await DemoRailway.StartAsync(address, TimeProvider.System, cancellation);
            await output.WriteLineAsync($"""
                DispatchHub is serving at {demo.Url}
                  Reports  {new Uri(demo.Url, "reports")}
                  Railway  {demo.Railway.Settings.Name} (made up), {demo.Railway.Timetable.Count} trains a day
                  Folder   {demo.Settings.RailwayFolder}
                  MQTT     {demo.Settings.Mqtt}, where its interlockings are reporting
                Ctrl+C stops it, and deletes its data.
                """);
            await demo.Running.WaitAsync(cancellation);
            return ExitCode.FaultsFound;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitCode.Done;
        }
    }

    private IPEndPoint AddressFrom(string? given) =>
        given is null ? new(IPAddress.Loopback, IsFree(HttpPort) ? HttpPort : 0)
        : Listeners.Parse(given) is { } address && IPAddress.IsLoopback(address.Address) ? address
        : throw new BadInputException(
            http.Name, $"{given.Quoted()} will not do. The demo lets everyone in, so give a loopback address, like 127.0.0.1:{HttpPort}.");

    private static bool IsFree(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().All(taken => taken.Port != port);
}
