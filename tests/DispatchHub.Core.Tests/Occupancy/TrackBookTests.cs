using DispatchHub.Core.Occupancy;

namespace DispatchHub.Core.Tests.Occupancy;

public sealed class TrackBookTests
{
    private static readonly RunId Express = new(Date, "1");

    private static TrackBook Booked(Story line)
    {
        var book = new TrackBook(line.Railway);
        book.Book(Express, [new("A", null, At("10:00")), new("C", At("10:20"), null)]);
        return book;
    }

    [Fact]
    public void A_train_that_skips_a_station_holds_each_stretch_in_turn()
    {
        var hold = Assert.Single(Booked(SingleTrack("A", "B", "C")).Opposing("C", "B", At("10:15"), At("10:16")));

        Assert.Equal(("B", At("10:10"), At("10:20")), (hold.From, hold.Start, hold.End));
    }

    [Fact]
    public void Nothing_opposes_on_a_double_track() =>
        Assert.Empty(Booked(DoubleTrack("A", "B", "C")).Opposing("C", "B", At("10:15"), At("10:16")));

    [Fact]
    public void Booking_a_run_again_replaces_its_holds()
    {
        var book = Booked(SingleTrack("A", "B", "C"));

        book.Book(Express, [new("A", null, At("11:00")), new("B", At("11:10"), null)]);

        Assert.Equal([At("11:00")], book.Running("A", "B", At("00:00"), At("24:00")).Select(hold => hold.Start));
    }
}
