using System.Text;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Storage.Tests.Journals;

public sealed class StoringTests : JournalTest
{
    [Fact]
    public async Task An_event_comes_back_byte_for_byte_with_fields_that_we_do_not_know()
    {
        const string Sent =
            """{ "device":"ілк", "seq":1, "time":"2026-05-04T10:00:00+03:00", "type":"signal", "id":"N", "aspect":"red", "volts":12 }""";

        await Store(Sent);
        Reopen();

        Assert.Equal(Sent, Encoding.UTF8.GetString(Assert.Single(All()).Raw.Span));
    }

    [Fact]
    public async Task An_acknowledged_event_can_be_read_by_another_connection_at_once()
    {
        await Store(Occupied(1));

        Assert.Equal(Occupied(1), Assert.Single(JournalFile.Existing(Folder).EventsAfter(0, 10)).Event);
    }

    [Fact]
    public async Task Senders_that_wait_together_share_a_commit_and_lose_nothing()
    {
        using var held = new ManualResetEventSlim();
        var commits = 0;
        Journal.Committed += _ =>
        {
            Interlocked.Increment(ref commits);
            held.Wait(Cancellation);
        };

        // More than the queue holds, so that the last of them are pushed back.
        var senders = Enumerable.Range(1, 6000).Select(seq => Store(Occupied(seq))).ToList();
        Assert.DoesNotContain(senders, sender => sender.IsCompleted);
        Assert.InRange(Journal.Waiting, 0, 4096);
        held.Set();
        await Task.WhenAll(senders);

        Assert.Equal(Enumerable.Range(1, 6000), All().Select(stored => (int)stored.Event.Id.Seq).Order());
        Assert.InRange(commits, 1, 2000);
    }

    [Fact]
    public async Task Closing_stores_what_is_waiting_and_refuses_what_comes_after()
    {
        var senders = Enumerable.Range(1, 500).Select(seq => Store(Occupied(seq))).ToList();

        Journal.Dispose();

        await Task.WhenAll(senders);
        await Assert.ThrowsAsync<IOException>(() => Store(Occupied(501)));
        Reopen();
        Assert.Equal(500, All().Count);
    }

    [Fact]
    public async Task What_cannot_be_read_is_kept_once_with_its_reason_and_blocks_nothing()
    {
        const string Sent =
            """[{"device":"ilk"}, {"device":"ilk","seq":1,"time":"2026-05-04T10:00:00Z","type":"signal","id":"N","aspect":"red"}]""";

        await Store(Sent);
        await Store(Sent);
        await Store("");

        Assert.Single(All());
        Assert.Collection(
            Journal.File.RejectsBefore(long.MaxValue, 10, 1000),
            empty => Assert.Empty(empty.Raw),
            partial =>
            {
                Assert.Equal(("""{"device":"ilk"}""", "test"), (Encoding.UTF8.GetString(partial.Raw), partial.Link));
                Assert.Contains("seq", partial.Reason);
            });
    }

    [Fact]
    public async Task An_event_from_the_future_is_kept_and_flagged()
    {
        await Store(Occupied(1, Noon + Duration.FromMinutes(10)), Occupied(2, Noon + Duration.FromMinutes(11)));

        Assert.Equal(2, All().Count);
        var flagged = Assert.Single(Journal.File.RejectsBefore(long.MaxValue, 10, 1000));
        Assert.True(flagged.IsClockFault);
        Assert.Contains("12:11", flagged.Reason);
    }

    [Fact]
    public async Task Telemetry_takes_a_fraction_of_its_own_size_on_disk()
    {
        await Store(Enumerable.Range(0, 30_000).Select(seq => Occupied(seq, Noon - Duration.FromMilliseconds(seq * 737L))));
        Reopen();

        Assert.InRange(new FileInfo(Journal.File.Path).Length, 1, All().Sum(stored => stored.Raw.Length) / 4);
    }
}
