using Microsoft.Extensions.Logging;

namespace DispatchHub.Gateway.Health;

/// <summary>Where a link says how it is. An outage is logged as it begins and ends, not at each attempt.</summary>
internal sealed partial class LinkState(string name, string type, string address, TimeProvider time, ILogger logger)
{
    private readonly Lock gate = new();
    private LinkHealth health = new(name, type, address, Up: false, time.GetCurrentInstant());

    public string Name => name;

    /// <summary>Asked each time, since a backlog grows while nothing else about the link changes.</summary>
    public Func<long>? Waiting { get; set; }

    public LinkHealth Health => health with { Waiting = Waiting?.Invoke() };

    public void Up()
    {
        lock (gate)
        {
            if (health.Up)
                return;
            health = health with { Up = true, Since = time.GetCurrentInstant(), Problem = null };
            LogUp(logger, name, address);
        }
    }

    public void Down(string problem)
    {
        lock (gate)
        {
            if (health.Up || health.Problem is null)
                LogDown(logger, name, address, problem);
            health = health.Up
                ? health with { Up = false, Since = time.GetCurrentInstant(), Problem = problem, Outages = health.Outages + 1 }
                : health with { Problem = problem };
        }
    }

    /// <summary>One peer was turned away; the link itself carries on.</summary>
    public void Refused(string problem)
    {
        lock (gate)
        {
            if (health.Problem != problem)
                LogRefused(logger, name, problem);
            health = health with { Problem = problem };
        }
    }

    public void CountBadFrame()
    {
        lock (gate)
            health = health with { BadFrames = health.BadFrames + 1 };
    }

    /// <summary>Gives the number that are then open.</summary>
    public int CountConnections(int change)
    {
        lock (gate)
        {
            health = health with { Connections = (health.Connections ?? 0) + change };
            return health.Connections.Value;
        }
    }

    [LoggerMessage(LogLevel.Information, "Link {Link} ({Address}) is up.")]
    private static partial void LogUp(ILogger logger, string link, string address);

    [LoggerMessage(LogLevel.Warning, "Link {Link} ({Address}) is down, and will be tried again: {Problem}")]
    private static partial void LogDown(ILogger logger, string link, string address, string problem);

    [LoggerMessage(LogLevel.Warning, "Link {Link}: {Problem}")]
    private static partial void LogRefused(ILogger logger, string link, string problem);
}
