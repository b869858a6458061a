using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Storage.Journals;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Storage.Tests.Journals;

/// <summary>A journal in a scratch folder, with the clock at noon on a day in May.</summary>
public abstract class JournalTest : IDisposable
{
    private protected static readonly Instant Noon = Instant.FromUtc(2026, 5, 4, 12, 0);

    private readonly ScratchFolder folder = new();

    private protected JournalTest() => Journal = Open();

    private protected Journal Journal { get; private set; }

    private protected string Folder => folder.Root;

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        Journal.Dispose();
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static CircuitChanged Occupied(long seq, Instant? time = null) =>
        new(new("ilk", seq, time ?? Noon), "A-1", Occupied: true);

    private protected Journal Open() => new(Folder, new FakeTimeProvider(Noon.ToDateTimeOffset()), NullLogger<Journal>.Instance);

    private protected void Reopen()
    {
        Journal.Dispose();
        Journal = Open();
    }

    private protected Task Store(params IEnumerable<RailEvent> events) =>
        Journal.StoreAsync([.. events.Select(e => EventCodec.Deliver(e))], "test", Cancellation).AsTask();

    private protected Task Store(string json) =>
        Journal.StoreAsync(EventCodec.Read(Encoding.UTF8.GetBytes(json)), "test", Cancellation).AsTask();

    private protected List<StoredEvent> All(int atOnce = 10_000)
    {
        var all = new List<StoredEvent>();
        while (Journal.ReadAfter(all.LastOrDefault().Position, atOnce) is { Count: > 0 } more)
            all.AddRange(more);
        return all;
    }
}
