namespace DispatchHub.Server.Tests.Reporting;

public sealed class ReportCommandTests : ReportingHub
{
    [Fact]
    public async Task Beside_a_running_server_it_writes_what_the_server_gives()
    {
        Assert.Equal((0, ""), await ReportAsync("--day", "2026-05-04", "--out", Folder["new/day.json"]));
        Assert.Equal((0, ""), await ReportAsync("--day", "2026-05-04", "--line", "branch", "--out", Folder["graph.SVG"]));

        Assert.Equal(await Hub.GetAsync("/api/v1/reports/2026-05-04.json"), File.ReadAllText(Folder["new/day.json"]));
        Assert.Equal(await Hub.GetAsync("/api/v1/graph.svg?day=2026-05-04&line=branch"), File.ReadAllText(Folder["graph.SVG"]));
    }

    [Fact]
    public async Task It_lists_every_problem_and_writes_nothing()
    {
        var (code, errors) = await ReportAsync("--day", "soon", "--paper", "A3", "--out", Folder["day.docx"]);

        Assert.Equal((2, 3), (code, errors.Trim().Split('\n').Length));
        Assert.False(File.Exists(Folder["day.docx"]));
    }

    [Fact]
    public async Task For_a_day_with_no_trains_it_says_which_dates_there_are()
    {
        var (code, errors) = await ReportAsync("--day", "2025-05-04", "--out", Folder["day.csv"]);

        Assert.Equal(0, code);
        Assert.Contains("from 2026-05-04 to 2026-05-04", errors);
    }

    private async Task<(int Code, string Errors)> ReportAsync(params string[] arguments)
    {
        using var errors = new StringWriter();
        var code = await Program.RunAsync(["report", "--data", Hub.DataFolder, .. arguments], TextWriter.Null, errors, Cancellation);
        return (code, errors.ToString());
    }
}
