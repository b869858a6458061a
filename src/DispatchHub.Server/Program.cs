using System.CommandLine;
using System.Text;
using DispatchHub.Formats;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server;

internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return RunAsync(args, Console.Out, Console.Error);
    }

    /// <summary>Commands write to their <see cref="InvocationConfiguration"/>, and throw <see cref="BadInputException"/>.</summary>
    internal static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter errors, CancellationToken cancellation = default)
    {
        var root = new RootCommand("DispatchHub compares train runs with the timetable, and charges each lost minute to a department.");
        foreach (var command in Parts.Commands())
            root.Add(command.Build());

        var parsed = root.Parse(args);
        var invocation = new InvocationConfiguration
        {
            Output = output,
            Error = errors,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        try
        {
            var code = await parsed.InvokeAsync(invocation, cancellation);
            return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (Exception problem) when (problem is BadInputException or IOException or UnauthorizedAccessException)
        {
            await errors.WriteLineAsync(problem.Message);
            return ExitCode.BadInput;
        }
    }
}
