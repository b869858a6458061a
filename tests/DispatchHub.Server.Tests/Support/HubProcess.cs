namespace DispatchHub.Server.Tests.Support;

/// <summary>The real executable, serving open on a free port, with a data folder of its own.</summary>
internal sealed class HubProcess : HubClient
{
    private readonly string[] arguments;

    private HubProcess(string railway, string[] extraArguments) => arguments = ["serve", .. ServeArguments(railway), .. extraArguments];

    public ChildProcess Process { get; private set; } = null!;

    public static async Task<HubProcess> StartAsync(string railway, params string[] extraArguments)
    {
        var started = new HubProcess(railway, extraArguments);
        await started.ResumeAsync();
        return started;
    }

    /// <summary>Starts again on the same ports and data, killing the process if it still runs.</summary>
    public async Task ResumeAsync()
    {
        Process?.Dispose();
        Process = ChildProcess.Ours("dispatchhub", arguments);
        await Eventually.True(() => Process.HasExited || Process.Output.Contains("is serving at", StringComparison.Ordinal));
        Assert.False(Process.HasExited, Process.Errors);
    }

    public override void Dispose()
    {
        Process.Dispose();
        base.Dispose();
    }
}
