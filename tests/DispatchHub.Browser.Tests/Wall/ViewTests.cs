using System.Text.RegularExpressions;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Forecasting;
using DispatchHub.Core.Runs;
using DispatchHub.Server.Display;
using DispatchHub.Server.Tests.Display;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests.Wall;

public sealed partial class ViewTests(Chromium chromium)
{
    [Fact]
    public async Task The_address_holds_the_view()
    {
        await using var line = await ShortLine.StartAsync();
        await using var screen = await chromium.Open(line.Hub.Url);

        await screen.Page.GetByLabel("Find a train").FillAsync("6101");
        await screen.Page.GetByRole(AriaRole.Option, new() { Name = "6101" }).First.ClickAsync();
        await screen.Page.GetByLabel("Line", new() { Exact = true }).SelectOptionAsync("branch");
        await Expect(screen.Page.Locator(".station-scale")).ToContainTextAsync("Dubky");
        await screen.Page.GetByRole(AriaRole.Button, new() { Name = "Berizky" }).First.ClickAsync();
        await screen.Button("2").ClickAsync();
        await screen.Graph().PressAsync("ArrowLeft");
        await Expect(screen.Page).ToHaveURLAsync(WholeView());
        await screen.Page.ReloadAsync();

        await Expect(screen.Page.GetByLabel("Line", new() { Exact = true })).ToHaveValueAsync("branch");
        await Expect(screen.Button("2")).ToHaveAttributeAsync("aria-current", "true");
        await Expect(screen.Page.Locator(".station-scale [aria-expanded=true]")).ToContainTextAsync("Berizky");
        await Expect(screen.Region("Train 6101")).ToContainTextAsync("Dubky");
        await screen.Button("Now").ClickAsync();
        await Expect(screen.Page).ToHaveURLAsync($"{line.Hub.Url}?line=branch&hours=2&open=B");
    }

    [Fact]
    public async Task An_old_day_is_shown_unasked_and_can_be_played_back()
    {
        var lastSummer = new LocalDate(2025, 7, 1);
        await using var line = await ShortLine.StartAsync();
        await using var screen = await chromium.Open(line.Hub.Url);
        await Expect(screen.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Live");

        await line.Departs("2001", "A", "10:02", lastSummer);
        await line.Arrives("2001", "B", "10:17", lastSummer);
        await Expect(screen.Page.GetByLabel("Day", new() { Exact = true })).ToHaveValueAsync("2025-07-01");
        await Expect(screen.Region("Track diagram")).ToContainTextAsync("2001 +7");
        await Expect(screen.Page.Locator(".clock")).ToHaveTextAsync("10:17:00");

        await screen.Page.GetByLabel("Playback").FillAsync($"{ShortLine.At("10:05", lastSummer).ToUnixTimeSeconds()}");
        await Expect(screen.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Playback");
        await Expect(screen.Region("Track diagram")).ToContainTextAsync("2001 +2");
    }

    [Fact]
    public async Task A_conflict_ahead_is_marked_and_comes_with_advice_in_either_language_and_theme()
    {
        await using var line = await ShortLine.StartAsync(services => services.AddSingleton<IOutlookSource, MeetAhead>());
        await using var screen = await chromium.Open(line.Hub.Url);
        await Expect(screen.Region("Alerts")).ToContainTextAsync("Hold 6002 at Cedar");
        await Eventually.True(async () => await screen.PixelsOf("--warn") > 0);

        await screen.Button("Light").ClickAsync();
        await screen.Button("Укр").ClickAsync();

        await Expect(screen.Region("Тривоги")).ToContainTextAsync("Затримати 6002");
        await Eventually.True(async () => await screen.PixelsOf("--warn") > 0);
        await screen.AssertAccessible();
    }

    [Fact]
    public async Task What_users_wrote_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        await using var line = await ShortLine.StartAsync(nameOfB: Markup);
        await line.Departs("2001", "A", "10:00");
        await line.Arrives("2001", "B", "10:17");
        await line.Hub.PostAsync(
            new CauseGiven(line.IdAt("10:20"), "2001", "A", "B", [new("wagon.brake-pressure")]) { Note = $"note {Markup}" });

        await using var screen = await chromium.Open(new Uri(line.Hub.Url, "?train=2026-05-04/2001"));

        await Expect(screen.Region("Train 2001")).ToContainTextAsync($"note {Markup}");
        await Expect(screen.Page.Locator(".station-scale")).ToContainTextAsync(Markup);
        await screen.AssertAccessible();
        await Expect(screen.Page.Locator("img")).ToHaveCountAsync(0);

        await screen.Page.GotoAsync($"{line.Hub.Url}?line={Uri.EscapeDataString(Markup)}");
        await Expect(screen.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync(Markup);
        await screen.Button("Show the present").ClickAsync();
        await Expect(screen.Graph()).ToBeVisibleAsync();
    }

    [GeneratedRegex(@"line=branch&from=.+&hours=2&train=.+6101&open=B$")]
    private static partial Regex WholeView();

    private sealed class MeetAhead : IOutlookSource
    {
        public ValueTask<Outlook> OutlookAsync(IReadOnlyList<DayAccount> accounts, Instant now, CancellationToken cancellation)
        {
            var (freight, local, meet) = (new RunId(ShortLine.Today, "2001"), new RunId(ShortLine.Today, "6002"), ShortLine.At("10:45"));
            var advice = new Advice(local, "C", meet, 4, new("Hold 6002 at Cedar", "Затримати 6002"));
            var conflict = new Conflict("meet", ConflictKind.Opposing, freight, local, "B", "C", meet, new("Meet", "Зустріч"), advice);
            return new(new Outlook(now, [], [conflict]));
        }
    }
}
