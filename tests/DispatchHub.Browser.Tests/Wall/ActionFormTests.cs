using DispatchHub.Server.Tests.Display;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests.Wall;

public sealed class ActionFormTests(Chromium chromium)
{
    private static readonly (string Type, string Inputs, string Stored)[] Forms =
    [
        ("cause", "Train=2001|Lost from=A|To (the same, for a stay)=B|Cause=wagon.brake-pressure|Note=smoke", "smoke"),
        ("dispute", "Train=2001|Lost from=A|To (the same, for a stay)=B|Disputed by=wagon", "wagon"),
        ("ruling", "Train=2001|Lost from=A|To (the same, for a stay)=B|Cause=operations.regulation", "operations.regulation"),
        ("detector", "Train=2001|Station=B|Detector=hot-1|Found faulty=wagon", "hot-1"),
        ("correct", "Train=2001|Station=B|Event=departure|Time=2026-05-04T10:19", "10:19:00+03:00"),
        ("renumber", "Train=2001|From=B|New number=2003", "2003"),
        ("name", "Train=2001|It was on the circuit=AB|Time=2026-05-04T10:05", "AB"),
        ("join", "Train=6101|Behind the train=2001|Station=A", "2001"),
        ("split", "Train=6101|From the train=2001|Station=B", "2001"),
        ("cancel", "Train=6002|From=B", "6002"),
        ("repath", "Train=2001|In the path of=6101", "6101"),
        ("fault", "Number in the log=f1|Circuit, signal or station=N1|Cause=operations.regulation", "raised"),
        ("window", "Number in the log=w1|Customer=track|From=B|To=C|Start=2026-05-04T13:00|End=2026-05-04T14:00", "14:00:00+03:00"),
        ("restriction", "Number in the log=r1|Speed, km/h=40|From km=2.5|To km=4|End=2026-05-04T18:00", "main"),
    ];

    [Fact]
    public async Task Each_form_puts_its_event_in_the_journal()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Departs("2001", "A", "10:00");
        await line.Arrives("2001", "B", "10:17");
        await using var screen = await chromium.Open(line.Hub.Url, 1000, 800);

        foreach (var (type, inputs, stored) in Forms)
        {
            await Fill(screen, type, inputs);
            await Save(screen);

            var last = (await line.Hub.GetJsonAsync("/api/v1/events"))["items"]!.AsArray()[^1]!["event"]!;
            Assert.Equal(type, (string)last["type"]!);
            Assert.Contains(stored, last.ToJsonString().Replace(@"\u002B", "+", StringComparison.Ordinal), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_refusal_is_shown_and_keeps_what_was_typed()
    {
        await using var line = await ShortLine.StartAsync();
        await using var screen = await chromium.Open(line.Hub.Url);

        await Fill(screen, "cancel", "Train=2010|Note=no crew");
        await screen.Button("Save").ClickAsync();

        await Expect(screen.Dialog().GetByRole(AriaRole.Alert)).ToContainTextAsync("2010");
        await Expect(screen.Dialog().GetByLabel("Note")).ToHaveValueAsync("no crew");
        await screen.AssertAccessible();
    }

    [Fact]
    public async Task An_extra_train_takes_the_path_that_the_planner_offers_and_can_be_withdrawn()
    {
        await using var line = await ShortLine.StartAsync();
        await using var screen = await chromium.Open(line.Hub.Url);

        await Fill(screen, "extra", "Number=3001|Category=freight");
        var stations = screen.Dialog().GetByLabel("Station", new() { Exact = true });
        await stations.First.SelectOptionAsync("A");
        await stations.Last.SelectOptionAsync("C");
        await screen.Button("Find a free path").ClickAsync();
        await Expect(stations).ToHaveCountAsync(3);
        await Save(screen);
        Assert.Equal(1, (int)(await line.Hub.GetJsonAsync("/api/v1/runs?train=3001"))["total"]!);

        await screen.Page.GotoAsync($"{line.Hub.Url}?train=2026-05-04/3001");
        await screen.Button("Withdraw").ClickAsync();
        await Save(screen);
        Assert.Equal(0, (int)(await line.Hub.GetJsonAsync("/api/v1/runs?train=3001"))["total"]!);
    }

    private static async Task Fill(Screen screen, string type, string inputs)
    {
        await screen.Button("Record…").ClickAsync();
        await screen.Dialog().GetByLabel("Action").SelectOptionAsync(type);
        foreach (var pair in inputs.Split('|').Select(input => input.Split('=')))
        {
            var field = screen.Dialog().GetByLabel(pair[0], new() { Exact = true });
            var isList = await field.EvaluateAsync<bool>("field => field.matches('select')");
            await (isList ? field.SelectOptionAsync(pair[1]) : field.FillAsync(pair[1]));
        }
    }

    private static async Task Save(Screen screen)
    {
        await screen.Button("Save").ClickAsync();
        await Expect(screen.Page.Locator("dialog:not(:has([role=alert]))")).ToHaveCountAsync(0);
        Assert.Empty(await screen.Dialog().GetByRole(AriaRole.Alert).AllTextContentsAsync());
    }
}
