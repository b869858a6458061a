using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace DispatchHub.Server.Display.Streaming;

/// <summary>
/// One stream for any number of viewers. A viewer is only a place in the recent changes: nothing is queued for it, and nobody waits
/// for it. One that has fallen further behind than they reach gets a snapshot.
/// </summary>
internal sealed class Feed
{
    public const int ChangesKept = 64;

    // Shared by all feeds, so that versions also rise for a viewer that connects again.
    private static long lastVersion;

    private readonly Lock gate = new();
    private volatile Edition latest = new(0, Content.None, []);

    /// <summary>Counted by <see cref="Stages"/>, under its lock.</summary>
    public int Viewers { get; set; }

    public bool IsBlank => latest.Number == 0;

    /// <summary>Starts afresh: every viewer gets a snapshot.</summary>
    public void Reset(Content content)
    {
        lock (gate)
            Advance(new(latest.Number + 1, content, []));
    }

    /// <summary>Sends what is new in these pieces, if anything is or <paramref name="always"/> is set.</summary>
    public void Update(Content pieces, bool always = false)
    {
        lock (gate)
        {
            var change = pieces.NewTo(latest.Content);
            if (always || !change.IsEmpty)
                Send(change, latest.Content.Then(change));
        }
    }

    /// <summary>Sends pieces that later snapshots will not hold.</summary>
    public void PassOn(Content pieces)
    {
        lock (gate)
        {
            if (!pieces.IsEmpty && latest.Number > 0)
                Send(pieces, latest.Content);
        }
    }

    public async IAsyncEnumerable<Frame> WatchAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        long seen = 0;
        while (true)
        {
            var edition = latest;
            var behind = edition.Number - seen;
            if (behind == 0)
            {
                await edition.Superseded.Task.WaitAsync(cancellation);
            }
            else if (seen == 0 || behind > edition.Changes.Length)
            {
                seen = edition.Number;
                yield return edition.Snapshot;
            }
            else
            {
                seen++;
                yield return edition.Changes[^(int)behind];
            }
        }
    }

    private void Send(Content change, Content whole)
    {
        var version = Interlocked.Increment(ref lastVersion);
        var kept = latest.Changes.Length == ChangesKept ? latest.Changes.RemoveAt(0) : latest.Changes;
        Advance(new(latest.Number + 1, whole, kept.Add(change.ToFrame(version, snapshot: false)), version));
    }

    private void Advance(Edition next)
    {
        var previous = latest;
        latest = next;
        previous.Superseded.SetResult();
    }

    private sealed class Edition
    {
        private readonly Lazy<Frame> snapshot;

        public Edition(long number, Content content, ImmutableArray<Frame> changes, long? version = null)
        {
            (Number, Content, Changes) = (number, content, changes);
            var own = version ?? Interlocked.Increment(ref lastVersion);
            snapshot = new(() => content.ToFrame(own, snapshot: true));
        }

        public long Number { get; }

        public Content Content { get; }

        /// <summary>Those that led here, oldest first.</summary>
        public ImmutableArray<Frame> Changes { get; }

        public Frame Snapshot => snapshot.Value;

        public TaskCompletionSource Superseded { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
