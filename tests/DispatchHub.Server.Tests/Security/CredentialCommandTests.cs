using System.Net;
using System.Net.Http.Json;
using System.Text;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Credentials;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

public sealed class CredentialCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task The_first_start_says_what_to_do_and_no_secret_reaches_the_log_or_the_disk()
    {
        const string password = "signal at danger";
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        StarterFolder.WriteTo(folder["railway"]);
        using var server = ChildProcess.Ours(
            "dispatchhub", "serve", "--railway", folder["railway"], "--data", folder["data"], "--http", address, "--log-level", "trace");
        await Eventually.True(() => server.Output.Contains("is serving at", StringComparison.Ordinal));
        await Eventually.True(() => server.Errors.Contains($"user add NAME --role admin --data {folder["data"]}"));

        using var add =
            ChildProcess.Ours("dispatchhub", "user", "add", "olena", "--role", "admin", "--password-stdin", "--data", folder["data"]);
        await add.Input.WriteLineAsync(password);
        Assert.Equal(0, await add.ExitCode());
        var token = (await RunAsync("token add wall")).Output.Trim();

        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false }) { BaseAddress = new($"http://{address}") };
        (await http.PostAsJsonAsync("/api/v1/session", new { name = "olena", password }, Cancellation)).EnsureSuccessStatusCode();
        (await http.PostAsync($"/hubs/graph/negotiate?access_token={token}", null, Cancellation)).EnsureSuccessStatusCode();
        await http.PostAsJsonAsync("/api/v1/session", new { name = password, password }, Cancellation);
        Assert.Equal(HttpStatusCode.Unauthorized, await http.StatusOf($"/api/v1/devices?access_token={token}"));
        Assert.Equal(0, await server.Terminate());

        var files = Directory.EnumerateFiles(folder["data"], "*", SearchOption.AllDirectories);
        var written = server.Errors + server.Output + string.Concat(files.Select(file => Encoding.UTF8.GetString(File.ReadAllBytes(file))));
        Assert.Contains("olena signed in", written, StringComparison.Ordinal);
        Assert.DoesNotContain(password, written, StringComparison.Ordinal);
        Assert.DoesNotContain(token, written, StringComparison.Ordinal);
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder[$"data/{CredentialFile.Name}"]));
    }

    [Fact]
    public async Task What_is_added_side_by_side_is_all_listed_until_it_is_removed()
    {
        await Task.WhenAll(new[] { "device add S1 --only A-1 A-2", "device add Північ --for S2,S3", "device add S4", "token add wall" }
            .Select(command => Task.Run(() => RunAsync(command))));
        await RunAsync("device remove s4");

        Assert.Matches(
            @"^NAME +ROLE +PROOF +ADDED +EXPIRES\s+S1 +device +secret +\S+ +never +only: A-1 A-2\s+" +
            @"Північ +edge +secret +\S+ +never +for: S2 S3\s+$",
            (await RunAsync("device list")).Output);
    }

    [Theory]
    [InlineData("device add WALL-1", "is the name of a token already. Give another name.")]
    [InlineData("token add wall-1", "Add --replace")]
    [InlineData("token remove wall-2", "Did you mean \"wall-1\"?")]
    [InlineData("user remove wall-1", "is no user")]
    [InlineData("user add olena --role boss", "Give one of viewer, dispatcher, manager, admin")]
    [InlineData("user add olena", "--role")]
    [InlineData("device add a/b", "is no name")]
    [InlineData("device add S1 --only ,", "none may be blank")]
    [InlineData("token add t --days 0", "must be from 1")]
    public async Task A_mistake_is_explained_and_changes_nothing(string command, string explanation)
    {
        await RunAsync("token add wall-1");

        var (code, _, errors) = await RunAsync(command);

        Assert.Equal(2, code);
        Assert.Contains(explanation, errors, StringComparison.Ordinal);
        using var store = new CredentialFile(folder["data"]);
        Assert.Equal("wall-1", Assert.Single(store.Read().All).Name);
    }

    [Fact]
    public async Task Every_wrong_flag_of_serve_is_told_at_once()
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() =>
            StartAsync("--tls-key", "key.pem", "--proxy", "nginx", "--oidc-issuer", "http://sso.example", "--oidc-role", "staff=boss"));

        Assert.Equal(
            ["--proxy", "--tls-key", "--oidc-client", "--oidc-issuer", "--oidc-role"], refusal.Problems.Select(problem => problem.File));
    }

    public void Dispose() => folder.Dispose();

    private Task<Cli> RunAsync(string command) => Cli.RunAsync([.. command.Split(' '), "--data", folder["data"]]);
}
