using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Clusters;

public sealed class MovingTests
{
    [Fact]
    public async Task A_single_hubs_folder_moves_into_a_cluster_whole_and_can_leave_it_again()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var single = await line.ServeAsync();
        await single.PostAsync(SmallLine.LateCrossing());
        await single.PostAsync("""{"device":"garbled"}""");
        string[] data = ["--data", single.DataFolder];
        await Cli.OutputAsync(["timetable", "load", .. data, "--railway", line.Railway, "--from", "2026-06-01", "--backdate"]);
        await Cli.OutputAsync(["device", "add", "post-A", .. data]);
        var before = await single.ResultsAsync();
        string[] move = ["cluster", "move", .. data, .. nats.Flags];
        string[] serve = ["--railway", line.Railway, .. data, "--http", "127.0.0.1:0", "--open", "--log-level", "error"];

        Assert.Contains("is in use", await Cli.RefusalAsync(move));
        await single.StopAsync();
        Assert.Contains("dispatchhub cluster move", await Cli.RefusalAsync(["serve", .. serve, .. nats.Flags]));
        Assert.StartsWith("Moved 7 events", await Cli.OutputAsync(move));
        Assert.Contains("the stream is in use", await Cli.RefusalAsync(move));
        Assert.Contains("its hub is not running", await Cli.RefusalAsync(["device", "add", "post-B", .. data]));

        await using var other = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        Assert.Equal(before, await other.ResultsAsync());
        Assert.Contains("garbled", await other.GetAsync("/api/v1/events/rejected"));
        Assert.Contains("post-A", await Cli.OutputAsync("device", "list", "--data", other.DataFolder));

        await other.PostAsync(SmallLine.LateCrossing(SmallLine.Monday.PlusDays(-1)));
        await using (await Hub.StartAsync(ServeCommand.Settings([.. serve, .. nats.Flags]), null, TestContext.Current.CancellationToken))
            Assert.Contains("is in use", await Cli.RefusalAsync(["cluster", "leave", .. data]));
        Assert.Contains("cluster leave", await Cli.RefusalAsync(["serve", .. serve]));
        await Cli.OutputAsync(["cluster", "leave", .. data]);
        await single.ResumeAsync();
        Assert.Equal(await other.ResultsAsync(), await single.ResultsAsync());
    }
}
