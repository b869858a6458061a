using DispatchHub.Server.Tests.Security;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests;

public sealed class SingleSignOnTests(Chromium chromium)
{
    [Fact]
    public async Task The_providers_groups_give_the_role_and_nobody_takes_a_local_name()
    {
        var script = await ProviderScriptAsync();
        using var folder = new ScratchFolder();
        var port = Loopback.FreePort();
        await using var hub = await GuardedHub.StartAsync(
            "--oidc-issuer", $"http://localhost:{port}", "--oidc-client", "hub",
            "--oidc-secret-file", folder.Write("secret", "the-hubs-secret\n"),
            "--oidc-scope", "groups", "--oidc-role", "staff=viewer", "--oidc-role", "cn=control=dispatcher");
        await hub.RunAsync("user add root --role admin");
        var wanted = new Uri(hub.Url, "/norms");
        await using var screen = await chromium.Open(wanted, 1366, 768);
        var link = screen.Page.GetByRole(AriaRole.Link, new() { Name = "Use single sign-on" });
        var alert = screen.Page.GetByRole(AriaRole.Alert);

        await link.ClickAsync();
        await Expect(alert).ToContainTextAsync("Single sign-on did not succeed");
        using var provider = new ChildProcess(Needs.Program("node"), [script, $"{port}", $"{hub.Url}sign-in/callback"]);
        await Loopback.Listening(port);

        await SignOnAsync("taras staff cn=control");
        await Expect(screen.Page.GetByRole(AriaRole.Link, new() { Name = "taras" })).ToBeVisibleAsync();
        Assert.Equal(wanted.AbsoluteUri, screen.Page.Url);
        Assert.Matches("taras +dispatcher +provider", await hub.RunAsync("user list"));

        await SignOnAsync("Root staff");
        await Expect(alert).ToContainTextAsync("Another account here has your name");

        await SignOnAsync("taras admin");
        await Expect(alert).ToContainTextAsync("has no role");
        Assert.Matches(@"EXPIRES\s+root +admin +password .*$", await hub.RunAsync("user list"));

        async Task SignOnAsync(string who)
        {
            await screen.Page.Context.ClearCookiesAsync();
            await screen.Page.GotoAsync(wanted.AbsoluteUri);
            await link.ClickAsync();
            await screen.Page.GetByLabel("Who").FillAsync(who);
            await screen.Page.Keyboard.PressAsync("Enter");
        }
    }

    private static async Task<string> ProviderScriptAsync()
    {
        var package = Repository.PathTo("tests", "oidc-provider");
        var installedAt = File.GetLastWriteTimeUtc(Path.Combine(package, "node_modules", ".package-lock.json"));
        if (installedAt < File.GetLastWriteTimeUtc(Path.Combine(package, "package-lock.json")))
        {
            using var npm = new ChildProcess(
                Needs.Program("npm"), ["ci", "--prefix", package, "--ignore-scripts", "--prefer-offline", "--fetch-retries=0"]);
            Assert.SkipUnless(await npm.ExitCode() == 0, $"Needs \"npm ci\" to work in tests/oidc-provider. {npm.Errors}");
        }
        return Path.Combine(package, "provider.js");
    }
}
