using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Display;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests.Wall;

public sealed class ShiftTests(Chromium chromium)
{
    [Fact]
    public async Task A_delay_appears_gets_its_cause_and_reaches_a_second_screen_whose_link_drops()
    {
        await using var line = await ShortLine.StartAsync();
        using var cable = new Cable(line.Hub.Url);
        await using var desk = await chromium.Open(line.Hub.Url);
        await using var wall = await chromium.Open(new Uri(cable.Url, "?kiosk"), 1366, 768);
        await Expect(desk.Page.Locator(".clock")).ToHaveTextAsync("10:30:00");
        await Eventually.True(async () => await desk.PixelsOf("--accent") > 0);
        Assert.Equal(0, await desk.PixelsOf("--warn"));

        // 2001 leaves two minutes late, and the graph marks the loss.
        await line.Departs("2001", "A", "10:02");
        await Eventually.True(async () => await desk.PixelsOf("--warn") > 0);
        await Expect(desk.Region("Awaiting a cause")).ToContainTextAsync("2001 Ash+2");

        await desk.Page.Keyboard.PressAsync("c");
        await desk.Dialog().GetByRole(AriaRole.Combobox).PressSequentiallyAsync("wagon.brake-p");
        await Expect(desk.Dialog().GetByRole(AriaRole.Option)).ToHaveCountAsync(1);
        await desk.AssertAccessible();
        await desk.Page.Keyboard.PressAsync("Enter");
        await Expect(wall.Region("Punctuality")).ToContainTextAsync("Wagons2 min");
        await Expect(desk.Region("Awaiting a cause")).ToContainTextAsync("Every loss has its cause");

        // The delay grows from 2 to 7 minutes while the wall cannot hear.
        await Expect(wall.Region("Track diagram")).ToContainTextAsync("2001 +2");
        cable.Cut();
        await Expect(wall.StaleWarning()).ToBeVisibleAsync();
        await line.Arrives("2001", "B", "10:17");
        await Expect(desk.Region("Track diagram")).ToContainTextAsync("2001 +7");
        await Expect(wall.Region("Track diagram")).ToContainTextAsync("2001 +2");
        await wall.AssertAccessible();

        await wall.Page.EvaluateAsync("window.notReloaded = true");
        cable.Mend();
        await Expect(wall.Region("Track diagram")).ToContainTextAsync("2001 +7");
        await Expect(wall.StaleWarning()).ToBeHiddenAsync();
        Assert.True(await wall.Page.EvaluateAsync<bool>("window.notReloaded"));
    }

    [Fact]
    public async Task A_link_that_dies_without_closing_shows_as_stale()
    {
        await using var line = await ShortLine.StartAsync();
        using var cable = new Cable(line.Hub.Url);
        await using var wall = await chromium.Open(cable.Url);
        await Expect(wall.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Live");

        cable.Swallow();

        await Expect(wall.StaleWarning()).ToBeVisibleAsync();
        await Expect(wall.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("No link");
    }

    [Fact]
    public async Task An_alert_is_acknowledged_and_the_diagram_shows_the_equipment()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Departs("2001", "A", "10:02");
        await line.Hub.PostAsync(
            new CircuitChanged(line.IdAt("10:28"), "B2", Occupied: true), new SignalChanged(line.IdAt("10:28"), "N1", Aspect.Green));
        await using var desk = await chromium.Open(line.Hub.Url);
        await Expect(desk.Region("Alerts")).ToContainTextAsync("2001 is overdue at Berizky");

        await desk.Button("Acknowledge").ClickAsync();

        await Expect(desk.Region("Alerts")).ToContainTextAsync("Acknowledged");
        await Expect(desk.Region("Track diagram").Locator("title")).ToContainTextAsync(["AB: unknown", "B2: occupied", "N1: green"]);
    }
}
