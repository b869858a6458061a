using DispatchHub.Formats.Text;
using DispatchHub.Server.Display.Streaming;
using Microsoft.AspNetCore.SignalR;

namespace DispatchHub.Server.Display;

/// <summary>Each stream gives a snapshot and then changes. A blank line is the busiest, and a blank day the present.</summary>
internal sealed class GraphHub(Stages stages) : Microsoft.AspNetCore.SignalR.Hub
{
    /// <summary>The graph of the present, and the runs that change on any other day.</summary>
    public IAsyncEnumerable<Frame> Watch(string? line, CancellationToken cancellation) => WatchDay(line, null, cancellation);

    public IAsyncEnumerable<Frame> WatchDay(string? line, string? day, CancellationToken cancellation) =>
        stages.WatchAsync(line, DateOf(day), channel => channel.Graph, cancellation);

    /// <summary>The clock, alerts, questions, incidents, forecast and punctuality. An item comes every second at least.</summary>
    public IAsyncEnumerable<Frame> WatchDesk(string? line, string? day, CancellationToken cancellation) =>
        stages.WatchAsync(line, DateOf(day), channel => channel.Desk, cancellation);

    private static LocalDate? DateOf(string? day) =>
        string.IsNullOrEmpty(day) ? null : Written.Date(day) ?? throw new HubException(Written.WhyNoDate(day));
}
