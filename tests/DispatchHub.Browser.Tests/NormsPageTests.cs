using DispatchHub.Formats.Folders;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using FirmwareSim.Generation;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class NormsPageTests(Chromium chromium)
{
    [Fact]
    public async Task A_rule_is_found_and_worked_out_as_its_inputs_are_typed()
    {
        using var folder = new ScratchFolder();
        RailwayFolder.Write(MadeUpRailway.Generate(seed: 1), folder["railway"]);
        var url = new Uri($"http://127.0.0.1:{Loopback.FreePort()}/norms#loco.linking");
        var settings = ServeCommand.Settings(
            "--railway", folder["railway"], "--data", folder["data"], "--http", url.Authority, "--open", "--log-level", "error");
        await using var hub = await Hub.StartAsync(settings, null, TestContext.Current.CancellationToken);
        await using var screen = await chromium.Open(url);
        var results = screen.Region("Results");
        await Expect(results).ToContainTextAsync("arriving_train 2502; departing_train 2503");

        await screen.Page.GetByLabel("Find a rule").FillAsync("hump");
        await screen.Page.GetByRole(AriaRole.Link, new() { Name = "hump.approach" }).ClickAsync();
        await Expect(results).ToContainTextAsync("4.17 min");
        await screen.Page.GetByLabel("route_times_min").FillAsync("2,5 10");
        await Expect(results).ToContainTextAsync("5.5 min");

        await screen.Page.GetByLabel("route_shares").FillAsync("0.5 0.2");
        await Expect(results.GetByRole(AriaRole.Alert)).ToContainTextAsync("must total 1");
        await screen.AssertAccessible();
    }
}
