using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Server.Commands;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Clusters;

internal sealed class ClusterCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data("The data folder. Stop its server first.");

    public Command Build()
    {
        var move = new Command("move", "Begin a cluster's log with a single hub's events, timetable versions and accounts.") { data };
        foreach (var flag in ClusterFlags.Options)
            move.Add(flag);
        move.SetAction(MoveAsync);

        var leave = new Command("leave", "Make a cluster's data folder a single hub's, with all that it holds.") { data };
        leave.SetAction(Leave);
        return new("cluster", "Move a data folder into a cluster, or out of one.") { move, leave };
    }

    private async Task MoveAsync(ParseResult given, CancellationToken cancellation)
    {
        var address = ClusterFlags.Read(given) ?? throw new BadInputException("--nats", "is required. Give the servers' URLs.");
        var events = await JournalMove.RunAsync(given.GetRequiredValue(data), address, cancellation);
        await given.InvocationConfiguration.Output.WriteLineAsync(
            $"Moved {events} events into {address}. Serve this folder with the same --nats flags, and other hubs from new folders.");
    }

    private void Leave(ParseResult given)
    {
        var folder = given.GetRequiredValue(data);
        var membership = new Membership(folder);
        var address = membership.Address ?? throw new BadInputException(folder, "is in no cluster. Give the --data of a cluster's hub.");
        using var alone = DataFolderLock.Take(folder);
        membership.End();
        given.InvocationConfiguration.Output.WriteLine($"{folder} no longer follows {address}. Serve it without --nats.");
    }
}
