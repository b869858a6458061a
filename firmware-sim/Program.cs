using System.CommandLine;
using System.Net.Sockets;
using System.Text;
using DispatchHub.Formats;
using FirmwareSim.Commands;
using FirmwareSim.Links;

namespace FirmwareSim;

internal static class Program
{
    private const int Refused = 1;
    private const int BadInput = 2;

    private static Task<int> Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return RunAsync(args, new InvocationConfiguration(), CancellationToken.None);
    }

    internal static async Task<int> RunAsync(string[] args, InvocationConfiguration console, CancellationToken cancellation)
    {
        var parsed = new RootCommand("Simulates trains, and the field devices that report them to DispatchHub.")
        {
            FileCommands.Generate(),
            FileCommands.Run(TimeProvider.System),
            new FeedCommand(TimeProvider.System).Build(),
            ConfigCommand.Build(),
        }.Parse(args);
        console.EnableDefaultExceptionHandler = false;
        try
        {
            return await parsed.InvokeAsync(console, cancellation) == 0 ? 0 : BadInput;
        }
        catch (Exception stop)
            when (stop is RefusedException or BadInputException or IOException or SocketException or UnauthorizedAccessException)
        {
            await console.Error.WriteLineAsync(stop.Message);
            return stop is RefusedException ? Refused : BadInput;
        }
    }
}
