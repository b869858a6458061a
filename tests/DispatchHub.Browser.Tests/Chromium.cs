using DispatchHub.Browser.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Chromium))]
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]

namespace DispatchHub.Browser.Tests;

/// <summary>One browser for all the tests, started when the first needs it. Each screen has cookies and storage of its own.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    internal async Task<Screen> Open(Uri address, int width = 1920, int height = 1080)
    {
        var program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-background-networking"] });

        var patience = (float)Eventually.Patience.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patience);
        var context = await browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = height },
            Locale = "en-GB",
            // Far from any railway in the tests: pages must show the railway's time, not the browser's.
            TimezoneId = "Pacific/Honolulu",
        });
        context.SetDefaultTimeout(patience);

        var screen = new Screen(await context.NewPageAsync());
        await screen.Page.GotoAsync(address.AbsoluteUri);
        return screen;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }
}
