using System.Collections.Concurrent;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security;

/// <summary>A request, stream or connection that is open under a badge.</summary>
internal sealed class Visit(Badge badge, DateTimeOffset? until, Action<Visit> leave) : IDisposable
{
    // Never disposed: it has no timer, and a sweep may still cancel it after the visit has left.
    private readonly CancellationTokenSource revoked = new();

    public Badge Badge => badge;

    public DateTimeOffset? Until => until;

    public CancellationToken Revoked => revoked.Token;

    public Task RevokeAsync() => revoked.CancelAsync();

    public void Dispose() => leave(this);
}

/// <summary>Limits how much one credential holds open, and ends it all within a second of the credential's end.</summary>
internal sealed class Visits(Registrar registrar, TimeProvider clock) : BackgroundService
{
    private readonly ConcurrentDictionary<Visit, bool> open = new();
    private readonly ConcurrentDictionary<string, int> counts = new();

    public static int LimitFor(Credential holder) =>
        holder.Kind is CredentialKind.Device ? AccessLimits.ConnectionsOfADevice : AccessLimits.ConnectionsOfOthers;

    /// <summary>Null if the holder has too many open.</summary>
    public Visit? Begin(Credential holder, Badge badge, DateTimeOffset? until = null)
    {
        var visit = new Visit(badge, until, Leave);
        open[visit] = true;
        if (Count(badge, +1) <= LimitFor(holder))
            return visit;
        visit.Dispose();
        return null;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // The visits first: one that began after the roster was read might have a credential that is not in it yet.
            var (visits, roster, now) = (open.Keys, registrar.Roster, clock.GetUtcNow());
            foreach (var visit in visits.Where(visit => visit.Until <= now || registrar.HolderOf(visit.Badge, roster) is null))
                await visit.RevokeAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Leave(Visit visit)
    {
        if (open.TryRemove(visit, out _))
            Count(visit.Badge, -1);
    }

    private int Count(Badge badge, int change) => counts.AddOrUpdate(badge.Name, change, (_, count) => count + change);
}
