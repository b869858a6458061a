using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Gateway.Health;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using FirmwareSim.Generation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class DevicesPageTests(Chromium chromium)
{
    [Fact]
    public async Task A_dead_link_says_why_and_a_device_that_falls_silent_shows_with_no_reload()
    {
        using var folder = new ScratchFolder();
        RailwayFolder.Write(MadeUpRailway.Generate(seed: 1, stations: 6), folder["railway"]);
        var config = folder.Write("links.json", $$"""{ "links": [{ "name": "relays", "type": "serial", "port": "{{folder["absent"]}}" }] }""");
        var settings = ServeCommand.Settings(
            "--railway", folder["railway"], "--data", folder["data"], "--http", "0", "--config", config, "--open", "--log-level", "error");
        var clock = new FakeTimeProvider();
        await using var hub = await Hub.StartAsync(
            settings, builder => builder.Services.AddSingleton<TimeProvider>(clock), TestContext.Current.CancellationToken);
        var board = hub.Services.GetRequiredService<DeviceBoard>();
        board.Count([EventCodec.Deliver(new CircuitChanged(new("<b>пост</b>", 1, board.Now), "A-1", Occupied: true))], Source.Http);

        await using var screen = await chromium.Open(new Uri(hub.Url, "devices"));
        var device = screen.Region("Devices").GetByRole(AriaRole.Row).Filter(new() { HasText = "<b>пост</b>" });
        await Expect(screen.Region("Links")).ToContainTextAsync("Is it plugged in?");
        await Expect(device).ToContainTextAsync("Online");
        clock.Advance(TimeSpan.FromMinutes(6));

        await Expect(device).ToContainTextAsync("Silent");
        await Expect(device).ToContainTextAsync("6 min ago");
        await screen.AssertAccessible();
    }
}
