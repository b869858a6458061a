using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Support;

/// <summary>The whole live system inside the test's process, open, on a free port, with a data folder of its own.</summary>
internal sealed class TestHub : HubClient, IAsyncDisposable
{
    private readonly string[] arguments;
    private readonly Action<WebApplicationBuilder> configure;
    private Hub hub = null!;

    private TestHub(string railway, Action<WebApplicationBuilder> configure, string[] extraArguments) =>
        (arguments, this.configure) = ([.. ServeArguments(railway), "--log-level", "error", .. extraArguments], configure);

    public IServiceProvider Services => hub.Services;

    public ILedger Ledger => Services.GetRequiredService<ILedger>();

    public static Task<TestHub> StartAsync(string railway, TimeProvider? clock = null, params string[] extraArguments) =>
        StartAsync(railway, builder => builder.Services.AddSingleton(clock ?? TimeProvider.System), extraArguments);

    public static async Task<TestHub> StartAsync(string railway, Action<WebApplicationBuilder> configure, params string[] extraArguments)
    {
        var started = new TestHub(railway, configure, extraArguments);
        await started.ResumeAsync();
        return started;
    }

    public async Task StopAsync() => await hub.DisposeAsync();

    /// <summary>Starts again on the same ports and data.</summary>
    public async Task ResumeAsync() => hub = await Hub.StartAsync(ServeCommand.Settings(arguments), configure, Cancellation);

    public async Task RestartAsync()
    {
        await StopAsync();
        await ResumeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Dispose();
    }
}
