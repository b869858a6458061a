using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using Microsoft.Extensions.Hosting;

namespace DispatchHub.Gateway.Links;

/// <summary>Keeps every link open. One that fails is shown as down and tried again, and touches no other.</summary>
internal sealed class LinkKeeper(IEnumerable<Link> links, FieldDesk desk) : BackgroundService
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(links.Select(link => Task.Run(() => KeepAsync(link, stoppingToken), CancellationToken.None)));

    private async Task KeepAsync(Link link, CancellationToken stopping)
    {
        var state = desk.Links.Add(link.Name, link.Type, link.Address);
        foreach (var device in link.Devices)
            desk.Devices[device].Expect(new Source(link.ToString()));

        var pause = ShortestPause;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await link.WorkAsync(desk, state, stopping);
            }
            catch (Exception problem)
            {
                // Drivers and clients fail in more ways than they document, and the answer to each is the same.
                if (stopping.IsCancellationRequested)
                    return;
                pause = state.Health.Up ? ShortestPause : TimeSpan.FromTicks(Math.Min(pause.Ticks * 2, LongestPause.Ticks));
                state.Down(problem.Message);
            }
            await Task.Delay(pause, desk.Time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
