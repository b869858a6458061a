using System.Text.Json;
using DispatchHub.Core.Events;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Api.Actions;

/// <summary>Turns what a person asks for into an entry in the journal. One at a time, so each is checked against all before it.</summary>
internal sealed class Desk(ILedger ledger, IEventSink sink, Journal journal, TimeProvider clock) : IDisposable
{
    public const string Device = "desk";

    private readonly SemaphoreSlim turn = new(1);
    private long seq;

    /// <summary>
    /// The entry as stored; null if it is not <paramref name="allowed"/>. Throws <see cref="BadInputException"/> if it does not fit.
    /// </summary>
    /// <param name="author">Who is signed in. Where nobody signs in, the action may name its own author.</param>
    public async Task<Entry?> EnterAsync(JsonElement action, string? author, Func<Entry, bool> allowed, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            // An event's position is never below its seq, so the numbers go on rising after a restart.
            var now = Instant.FromUnixTimeMilliseconds(clock.Now().ToUnixTimeMilliseconds());
            var draft = new Draft(action, new EventId(Device, Math.Max(seq, journal.Head) + 1, now), author);
            var days = new DaysAround(ledger, now, cancellation);
            var entry = await draft.CompleteAsync(days);
            if (!allowed(entry))
                return null;
            if (await ProblemsAsync(entry, days) is { Count: > 0 } problems)
                throw new BadInputException(problems);

            seq = entry.Id.Seq;
            await sink.StoreAsync([EventCodec.Deliver(entry, days.Railway.Zone)], $"{Device}:{entry.Author}", CancellationToken.None);
            return entry;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<List<Problem>> ProblemsAsync(Entry entry, DaysAround days) => entry switch
    {
        { Date: { } date } when journal.File.IsArchived(date) => [new("date", "is archived. Bring it back with unarchive to change it.")],
        RunEntry about => await RunEntryCheck.ProblemsAsync(about, days),
        LineEntry about => [.. LineEntryCheck.Problems(about, days.Railway).OfType<Problem>()],
        EventWithdrawn withdrawal => ledger.Find([withdrawal.Event]) switch
        {
            [] => [new("event", "is not in the journal. Give its device, seq and time exactly as the history shows them.")],
            [{ Event: EventWithdrawn }, ..] => [new("event", "is a withdrawal. To undo it, make the withdrawn entry again.")],
            _ => [],
        },
        _ => [],
    };
}
