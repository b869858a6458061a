using System.CommandLine;
using System.Text.Json;
using DispatchHub.Server.Commands;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>The yardstick for <c>replay</c>. It is a command so that it, too, can be timed as a process from start to end.</summary>
internal sealed class BareParse : ICliCommand
{
    public const string Name = "bare-parse";

    private readonly Argument<string> file = new("file");

    public Command Build()
    {
        var command = new Command(Name, "Parse each line of a file as a JsonDocument, and do nothing with it.") { file };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            foreach (var line in File.ReadLines(parsed.GetRequiredValue(file)))
                JsonDocument.Parse(line).Dispose();
        });
        return command;
    }
}
