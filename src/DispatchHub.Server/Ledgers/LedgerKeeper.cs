namespace DispatchHub.Server.Ledgers;

/// <summary>Does the ledger's housekeeping once a second.</summary>
internal sealed partial class LedgerKeeper(Ledger ledger, ILogger<LedgerKeeper> log) : BackgroundService
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1);

    /// <summary>Why the open days cannot be served; null when they can.</summary>
    public string? Fault { get; private set; }

    /// <summary>The server listens only once the open days are in memory.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // A reckoning keeps its thread, and those of three open days must leave some to the devices and the screens.
        ThreadPool.GetMinThreads(out var workers, out var others);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + 3), others);
        await TendAsync(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Round);
        while (await timer.WaitForNextTickAsync(stoppingToken))
            await TendAsync(stoppingToken);
    }

    private async Task TendAsync(CancellationToken cancellation)
    {
        try
        {
            await ledger.TendAsync(cancellation);
            Fault = null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            if (Fault != failure.Message)
                LogFailed(failure, failure.Message);
            Fault = failure.Message;
        }
    }

    [LoggerMessage(LogLevel.Error, "The open days cannot be brought up to date: {Fault}")]
    private partial void LogFailed(Exception failure, string fault);
}
