using System.CommandLine;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Imports;

internal sealed class InitCommand : ICliCommand
{
    public Command Build()
    {
        var folder = new Argument<string>("DIR") { Description = "A new or an empty folder." };
        var command = new Command("init", "Write a small railway folder to start from.") { folder };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            StarterFolder.WriteTo(path);
            parsed.InvocationConfiguration.Output.WriteLine($"""
                Wrote {string.Join(", ", StarterFolder.Files.Contents.Keys)} to {path}.
                Edit them to describe your railway; circuits.csv and signals.csv may be deleted. Then:
                  dispatchhub check --railway {path}
                  dispatchhub replay --railway {path} --events {Path.Combine(path, StarterFolder.EventsName)} --out results
                  dispatchhub serve --railway {path} --data data --open
                """);
            return ExitCode.Done;
        });
        return command;
    }
}
