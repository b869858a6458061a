using System.Net;
using System.Net.Http.Json;
using System.Net.Security;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Journals;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Security;

/// <summary>A hub that asks for credentials, on all three listeners, with the commands that issue them.</summary>
internal sealed class GuardedHub : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<HttpClient> clients = [];
    private readonly TimeProvider clock;
    private readonly string[] arguments;
    private Hub hub = null!;

    private GuardedHub(TimeProvider clock, string[] flags)
    {
        StarterFolder.WriteTo(folder["railway"]);
        this.clock = clock;
        arguments =
        [
            "--railway", folder["railway"], "--data", DataFolder, "--log-level", "error", .. flags,
            .. new[] { "--http", "--mqtt", "--grpc" }.SelectMany(listener => new[] { listener, $"{Loopback.FreePort()}" }),
        ];
    }

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public string DataFolder => folder["data"];

    public Uri Url => hub.Url;

    public Uri GrpcUrl => new UriBuilder(Url) { Port = hub.Settings.Grpc!.Port }.Uri;

    public IPEndPoint Mqtt => hub.Settings.Mqtt!;

    public IServiceProvider Services => hub.Services;

    public IReadOnlyList<StoredEvent> Stored => Services.GetRequiredService<IJournalReader>().ReadAfter(0, 100_000);

    public static Task<GuardedHub> StartAsync(params string[] flags) => StartAsync(TimeProvider.System, flags);

    public static async Task<GuardedHub> StartAsync(TimeProvider clock, params string[] flags)
    {
        var started = new GuardedHub(clock, flags);
        await started.ResumeAsync();
        return started;
    }

    /// <summary>Runs a command such as <c>token add wall</c> on the hub's data folder, and gives what it printed.</summary>
    public async Task<string> RunAsync(string command, params string[] more) =>
        (await Cli.OutputAsync([.. command.Split(' '), .. more, "--data", DataFolder])).Trim();

    /// <summary>A client with cookies of its own, which lasts as long as the hub.</summary>
    public HttpClient Client(string? secret = null, SslClientAuthenticationOptions? tls = null)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, SslOptions = tls ?? new() };
        var client = new HttpClient(handler) { BaseAddress = Url, Timeout = Eventually.Patience };
        client.DefaultRequestHeaders.Authorization = secret is null ? null : new("Bearer", secret);
        clients.Add(client);
        return client;
    }

    /// <summary>Adds a user and signs them in.</summary>
    public async Task<HttpClient> SignedInAsync(string name, string role)
    {
        var (password, client) = (await RunAsync($"user add {name} --role {role}"), Client());
        (await client.PostAsJsonAsync("/api/v1/session", new { name, password }, Cancellation)).EnsureSuccessStatusCode();
        return client;
    }

    public async Task RestartAsync()
    {
        await hub.DisposeAsync();
        await ResumeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        clients.ForEach(client => client.Dispose());
        await hub.DisposeAsync();
        folder.Dispose();
    }

    private async Task ResumeAsync() =>
        hub = await Hub.StartAsync(ServeCommand.Settings(arguments), builder => builder.Services.AddSingleton(clock), Cancellation);
}
