using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace DispatchHub.Server.Ledgers;

/// <summary>Tells each watcher what has changed since it last looked.</summary>
internal sealed class ChangeFeed
{
    private ImmutableList<Watcher> watchers = [];

    public void Publish(LedgerChange change)
    {
        foreach (var watcher in watchers)
            watcher.Add(change);
    }

    public async IAsyncEnumerable<LedgerChange> WatchAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var watcher = new Watcher();
        ImmutableInterlocked.Update(ref watchers, all => all.Add(watcher));
        try
        {
            yield return LedgerChange.All;
            while (true)
                yield return await watcher.NextAsync(cancellation);
        }
        finally
        {
            ImmutableInterlocked.Update(ref watchers, all => all.Remove(watcher));
        }
    }

    private sealed class Watcher
    {
        private readonly Channel<bool> bell = Channel.CreateBounded<bool>(1);
        private readonly Lock gate = new();
        private LedgerChange? unseen;

        public void Add(LedgerChange change)
        {
            lock (gate)
            {
                if (unseen is null)
                    bell.Writer.TryWrite(true);
                unseen = unseen?.Then(change) ?? change;
            }
        }

        public async ValueTask<LedgerChange> NextAsync(CancellationToken cancellation)
        {
            await bell.Reader.ReadAsync(cancellation);
            lock (gate)
            {
                (var change, unseen) = (unseen!, null);
                return change;
            }
        }
    }
}
