using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class PlannerPageTests(Chromium chromium)
{
    private const string Timetable = "train,category,station,arrival,departure\n2001,freight,A,,10:00\n2001,freight,B,10:12,\n";

    [Fact]
    public async Task A_planner_finds_a_breach_lays_paths_and_compares_timetables()
    {
        using var folder = new ScratchFolder();
        folder.Write("railway/railway.json", """{"name": "Test", "timeZone": "Europe/Kyiv"}""");
        folder.Write("railway/stations.csv", "code,km,main_tracks\nA,0,1\nB,10,1\n");
        folder.Write("railway/timetable.csv", $"{Timetable}2002,freight,B,,10:08\n2002,freight,A,10:20,\n");
        var url = new Uri($"http://127.0.0.1:{Loopback.FreePort()}/planner");
        var settings = ServeCommand.Settings(
            "--railway", folder["railway"], "--data", folder["data"], "--http", url.Authority, "--open", "--log-level", "error");
        await using var hub = await Hub.StartAsync(settings, null, TestContext.Current.CancellationToken);
        await using var screen = await chromium.Open(url);
        Task Open(string view) => screen.Page.GetByRole(AriaRole.Link, new() { Name = view }).ClickAsync();

        await Expect(screen.Region("Breaches")).ToContainTextAsync("Opposing trains 2001 and 2002");
        await Open("Capacity");
        await Expect(screen.Region("Blocking-time stairways: A – B")).ToContainTextAsync("freight");
        await screen.AssertAccessible();

        await Open("Lay paths");
        await screen.Button("Lay these pairs").ClickAsync();
        await Expect(screen.Region("Paths laid: A – B")).ToContainTextAsync("freight440");

        await Open("Window");
        await screen.Button("Build the variant").ClickAsync();
        await Expect(screen.Region("Trains moved")).ToContainTextAsync("2001freight10:0012:00");

        await Open("Compare");
        await screen.Page.GetByLabel("another timetable").SetInputFilesAsync(folder.Write("other.csv", Timetable));
        await Expect(screen.Region("Volume")).ToContainTextAsync("Freight: trains21−1");
    }
}
