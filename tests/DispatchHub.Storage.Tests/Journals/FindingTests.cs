using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Storage.Tests.Journals;

public sealed class FindingTests : JournalTest
{
    private static readonly LocalDate Day = new(2026, 4, 20);
    private static readonly Instant Midnight = Instant.FromUtc(2026, 4, 20, 0, 0);

    [Fact]
    public async Task A_scope_gives_just_the_events_that_it_covers_from_the_shelves_and_the_tail()
    {
        var sent = await StoreMixture();
        var scope = new EventScope(
            new(Midnight - Duration.FromMinutes(750), Midnight + Duration.FromMinutes(2000)),
            new(Midnight - Duration.FromDays(3), Midnight + Duration.FromDays(4)),
            new(Day.PlusDays(-1), Day.PlusDays(1)));

        var found = Journal.File.Read(database => database.EventsIn(scope));

        Assert.Equal(sent.Where(scope.Covers), found.OrderBy(e => e.Id.Seq));
    }

    [Theory]
    [InlineData(997)]
    [InlineData(50_000)]
    public async Task The_cursor_gives_every_event_once_in_the_order_of_storing(int atOnce)
    {
        var sent = await StoreMixture();

        var read = All(atOnce);

        Assert.Equal(sent, read.Select(stored => stored.Event));
        Assert.Equal(Enumerable.Range(1, sent.Count), read.Select(stored => (int)stored.Position));
    }

    [Fact]
    public async Task Events_are_found_by_their_identities()
    {
        var sent = await StoreMixture();
        var wanted = sent.Where(e => e.Id.Seq % 1000 == 999).ToList();

        var found = Journal.File.EventsWith(wanted.Select(e => e.Id).Append(new("nobody", 1, Midnight)).ToHashSet());

        Assert.Equal(wanted.OrderBy(e => e.Time), found.Select(stored => stored.Event));
    }

    [Fact]
    public async Task A_clock_from_before_1970_is_shelved_like_any_other()
    {
        var early = Occupied(1, Instant.FromUtc(1969, 12, 31, 23, 30));
        await Store(early);
        Reopen();
        await Store(early);

        Assert.Equal(early, Assert.Single(Journal.File.EventsWith(new HashSet<EventId> { early.Id })).Event);
    }

    [Fact]
    public async Task A_reader_at_the_head_is_woken_by_the_next_event()
    {
        var waiting = Journal.WaitBeyondAsync(Journal.Head, Cancellation);
        Assert.False(waiting.IsCompleted);

        await Store(Occupied(1));

        await waiting;
        Assert.Equal(1, Journal.Head);
    }

    /// <summary>Every reach over twelve days in no order, some naming a date, and the last of them still in the tail.</summary>
    private async Task<List<RailEvent>> StoreMixture()
    {
        var random = new Random(4);
        var sent = Enumerable.Range(0, 9000).Select(RailEvent (seq) =>
        {
            var id = new EventId("field", seq, Midnight + Duration.FromSeconds(random.Next(-6 * 86_400, 6 * 86_400)));
            return random.Next(20) switch
            {
                0 => new FaultReported(id, "f", "A-1", Raised: false, null),
                1 => new RunCancelled(id, "2001") { Date = Day.PlusDays(random.Next(-5, 5)) },
                2 => new RunCancelled(id, "2001"),
                3 => new TimeReported(id, "2001", "A", TimingKind.Pass) { Date = Day.PlusDays(random.Next(-5, 5)) },
                _ => new CircuitChanged(id, "A-1", Occupied: true),
            };
        }).ToList();
        foreach (var message in sent.Chunk(700))
            await Store(message);
        return sent;
    }
}
