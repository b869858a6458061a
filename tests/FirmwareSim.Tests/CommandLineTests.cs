using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_generated_railway_runs_and_leaves_its_events_and_its_truth()
    {
        await Sim.Command(["generate", "--stations", "3", "--out", folder["railway"]]);

        var (code, output, _) = await Sim.Command(["run", "--railway", folder["railway"], "--date", Sim.Date, "--out", folder.Root]);

        Assert.Equal(0, code);
        Assert.Contains($"{File.ReadLines(folder["events.jsonl"]).Count():N0} events", output, StringComparison.Ordinal);
        Assert.Equal("date,train,station,actual_arrival,actual_departure,track", File.ReadLines(folder["truth-runs.csv"]).First());
        Assert.Equal("date,train,from,to,minutes,department,cause,held_by", File.ReadLines(folder["truth-delays.csv"]).First());
    }

    [Fact]
    public async Task Generating_never_overwrites_a_railway()
    {
        var (code, _, errors) = await Sim.Command(["generate", "--out", folder.WithShortLine()]);

        Assert.Equal(2, code);
        Assert.Contains("not empty", errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--via mqtt", "Give one of --connect, --listen and --port")]
    [InlineData("--via grpc --port ttyS9", "grpc needs --connect")]
    [InlineData("--connect nowhere", "is not HOST:PORT")]
    [InlineData("--drop 2", "--drop takes a number from 0 to 0.9")]
    [InlineData("--date tomorrow", "--date")]
    [InlineData("--via nmea --port ttyS9 --train 99999", "in the timetable")]
    public async Task A_feed_that_cannot_work_says_why(string flags, string reason)
    {
        var (code, _, errors) = await Sim.Command(["feed", "--railway", folder.WithShortLine(), .. flags.Split(' ')]);

        Assert.Equal(2, code);
        Assert.Contains(reason, errors, StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();
}
