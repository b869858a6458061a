using DispatchHub.Server.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class ReportsPageTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_figure_opens_into_its_trains_and_a_train_into_its_raw_events()
    {
        await using var hub = await StartAsync();
        await using var screen = await chromium.Open(new Uri(hub.Url, "/reports"));
        var (page, departments) = (screen.Page, screen.Region("Whose minutes were they?"));
        var figures = await hub.GetJsonAsync("/api/v1/reports/2026-05-04.json");
        await Expect(departments.Locator("[data-column=minutes]").First).ToHaveTextAsync($"{figures["departments"]!["wagon"]!["minutes"]}");
        await Expect(screen.Region("Which incidents cost most?")).ToContainTextAsync(ReportedDay.Markup);
        await screen.AssertAccessible();

        await departments.GetByRole(AriaRole.Button, new() { Name = "19", Exact = true }).Last.ClickAsync();
        var drawer = page.GetByRole(AriaRole.Dialog);
        await Expect(drawer.Locator("tbody tr")).ToHaveCountAsync(2);
        await drawer.GetByRole(AriaRole.Button, new() { Name = "101", Exact = true }).ClickAsync();

        // The address holds the view.
        await page.ReloadAsync();
        await Expect(screen.Region("Raw events")).ToContainTextAsync("\"cause\":\"wagon.brake-pressure\"");
        await Expect(drawer.Locator("[data-column=note]")).ToHaveTextAsync(ReportedDay.Formula);
        await screen.AssertAccessible();
        await page.Keyboard.PressAsync("Escape");

        await page.GetByRole(AriaRole.Combobox, new() { Name = "Shift" }).SelectOptionAsync("night");
        await screen.Button("Укр").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToContainTextAsync("4 травня 2026 · зміна 20:00–8:00");
    }

    [Fact]
    public async Task The_reference_finds_a_route_and_builds_its_address()
    {
        await using var hub = await StartAsync();
        await using var screen = await chromium.Open(new Uri(hub.Url, "/reference"));

        await screen.Page.GetByLabel("Find a route").FillAsync("{day}.json");
        await screen.Page.GetByText("/api/v1/reports/{day}.json").First.ClickAsync();
        await screen.Page.GetByLabel("day", new() { Exact = true }).FillAsync("2026-05-04");
        await screen.Page.GetByText("200 application/json").ClickAsync();

        await Expect(screen.Page.GetByRole(AriaRole.Link, new() { Name = "/api/v1/reports/2026-05-04.json" })).ToBeVisibleAsync();
        await Expect(screen.Region("Reports")).ToContainTextAsync("map of GroupFigures");
        await screen.AssertAccessible();
    }

    public void Dispose() => folder.Dispose();

    private async Task<TestHub> StartAsync()
    {
        ReportedDay.Files.WriteTo(folder.Root);
        var hub = await TestHub.StartAsync(folder.Root);
        await hub.PostAsync(ReportedDay.Events());
        return hub;
    }
}
