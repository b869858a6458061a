using DispatchHub.Server.Tests.Security;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class SignInTests(Chromium chromium)
{
    [Fact]
    public async Task A_person_signs_in_lands_where_they_were_going_and_signs_out()
    {
        await using var hub = await GuardedHub.StartAsync();
        var wanted = new Uri(hub.Url, "/norms#loco.linking");
        await using var screen = await chromium.Open(wanted, 1366, 768);
        await Expect(screen.Page.GetByText("dispatchhub user add")).ToBeVisibleAsync();
        var password = await hub.RunAsync("user add Олена --role dispatcher");

        await SignInAsync(screen, "a wrong guess");
        await Expect(screen.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The name or the password is wrong.");
        await screen.AssertAccessible();
        await SignInAsync(screen, password);
        await Expect(screen.Page).ToHaveURLAsync(wanted.AbsoluteUri);

        await screen.Page.GetByRole(AriaRole.Link, new() { Name = "Олена" }).ClickAsync();
        await screen.Page.GetByLabel("Present password").FillAsync(password);
        await screen.Page.GetByLabel("New password").FillAsync("signal at danger");
        await screen.Page.GetByLabel("Once more").FillAsync("signal at danger");
        await screen.Button("Change password").ClickAsync();
        await Expect(screen.Page.GetByRole(AriaRole.Status)).ToContainTextAsync("The password is changed");

        await screen.Page.GotoAsync(wanted.AbsoluteUri);
        await screen.Button("Sign out").ClickAsync();
        await Expect(screen.Button("Sign in")).ToBeVisibleAsync();

        // A link to the sign-in page cannot send anyone on to another origin.
        await screen.Page.GotoAsync($"{hub.Url}sign-in?to=//localhost:{hub.Url.Port}/health/live");
        await SignInAsync(screen, "signal at danger");
        await Expect(screen.Button("Sign out")).ToBeVisibleAsync();
        Assert.StartsWith(hub.Url.AbsoluteUri, screen.Page.Url, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_wall_display_signs_in_by_its_link_and_stays_until_its_token_is_removed()
    {
        await using var hub = await GuardedHub.StartAsync();
        var token = await hub.RunAsync("token add hall");

        await using var screen = await chromium.Open(new(hub.Url, $"/sign-in#token={token}"), 1366, 768);

        await Expect(screen.Page.GetByRole(AriaRole.Link, new() { Name = "hall" })).ToBeVisibleAsync();
        Assert.DoesNotContain(token, screen.Page.Url, StringComparison.Ordinal);
        var cookie = Assert.Single(await screen.Page.Context.CookiesAsync());
        Assert.True(cookie.HttpOnly && cookie.Expires > DateTimeOffset.UtcNow.AddYears(1).ToUnixTimeSeconds());

        await hub.RunAsync("token remove hall");
        await Expect(screen.Button("Sign in")).ToBeVisibleAsync();
    }

    private static async Task SignInAsync(Screen screen, string password)
    {
        await screen.Page.GetByLabel("Name").FillAsync("олена");
        await screen.Page.GetByLabel("Password").FillAsync(password);
        await screen.Button("Sign in").ClickAsync();
    }
}
