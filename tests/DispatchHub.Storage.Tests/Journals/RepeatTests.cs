using DispatchHub.Core.Events;

namespace DispatchHub.Storage.Tests.Journals;

public sealed class RepeatTests : JournalTest
{
    private static readonly CauseGiven Note = new(new("desk", 1, Noon), "2001", "A", "B", [new("track.rail", 3), new("wagon.brake")]);

    [Fact]
    public async Task A_repeat_is_stored_once_in_one_message_in_the_next_and_after_a_restart()
    {
        await Store(Occupied(1), Occupied(1), Note);
        await Store(Occupied(1), Note);
        Reopen();
        await Store(Occupied(1), Note);

        Assert.Equal(2, All().Count);
    }

    [Fact]
    public async Task The_same_event_in_another_spelling_is_a_repeat()
    {
        await Store("""{"device":"ilk","seq":1,"time":"2026-05-04T15:00:00.000+03:00","type":"circuit","id":"A-1","state":"occupied"}""");
        await Store(Occupied(1));

        Assert.Single(All());
    }

    [Fact]
    public async Task The_same_identity_with_other_content_keeps_both()
    {
        await Store(
            Occupied(1), Occupied(1) with { Occupied = false }, Note, Note with { Shares = [new("track.rail", 4), new("wagon.brake")] });

        Assert.Equal(4, All().Count);
    }

    [Fact]
    public async Task A_rebooted_device_may_count_from_one_again()
    {
        await Store(Occupied(1, Noon - Duration.FromSeconds(1)), Occupied(1));

        Assert.Equal(2, All().Count);
    }
}
