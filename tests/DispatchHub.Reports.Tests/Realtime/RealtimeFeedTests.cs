using DispatchHub.Core.Events;
using DispatchHub.Core.Forecasting;
using DispatchHub.Reports.Realtime;
using DispatchHub.Reports.Realtime.Schema;
using Google.Protobuf;
using static DispatchHub.Reports.Realtime.Schema.TripUpdate.Types.StopTimeUpdate.Types;

namespace DispatchHub.Reports.Tests.Realtime;

public sealed class RealtimeFeedTests
{
    [Fact]
    public void With_no_forecast_a_trains_lateness_is_carried_forward()
    {
        var trip = Assert.Single(At("10:30").TripUpdates().Entity).TripUpdate;

        Assert.Equal(("101", "20260504"), (trip.Trip.TripId, trip.Trip.StartDate));
        Assert.Equal([(1u, "A"), (2u, "B"), (3u, "C")], trip.StopTimeUpdate.Select(stop => (stop.StopSequence, stop.StopId)));
        Assert.Equal((840, true), (trip.StopTimeUpdate[1].Departure.Delay, trip.StopTimeUpdate[1].Departure.HasUncertainty));
        Assert.Equal((840, false), (trip.StopTimeUpdate[2].Arrival.Delay, trip.StopTimeUpdate[2].Arrival.HasUncertainty));
    }

    [Fact]
    public void A_forecast_gives_the_times_ahead()
    {
        var expected = ReportedDay.At("10:41");
        var outlook = new Outlook(ReportedDay.At("10:30"), [new(new(ReportedDay.Date, "101"), 2, [new("C", expected, null)])], []);

        var trip = Assert.Single(At("10:30", outlook).TripUpdates().Entity).TripUpdate;

        Assert.Equal(expected.ToUnixTimeSeconds(), trip.StopTimeUpdate[2].Arrival.Time);
    }

    [Fact]
    public void A_train_held_at_a_station_is_not_expected_to_leave_in_the_past()
    {
        var trip = Assert.Single(At("10:20").TripUpdates().Entity).TripUpdate;

        Assert.Equal(ReportedDay.At("10:20").ToUnixTimeSeconds(), trip.StopTimeUpdate[1].Departure.Time);
        Assert.Equal(ReportedDay.At("10:38").ToUnixTimeSeconds(), trip.StopTimeUpdate[2].Arrival.Time);
    }

    [Fact]
    public void A_cancelled_train_and_a_cancelled_stop_are_told_before_they_are_due()
    {
        var trips = At(
            "09:00",
            null,
            new RunCancelled(new("desk", 2, ReportedDay.At("08:00")), "102") { Date = ReportedDay.Date },
            new RunCancelled(new("desk", 3, ReportedDay.At("08:00")), "101", "B", "C") { Date = ReportedDay.Date })
            .TripUpdates().Entity.ToDictionary(entity => entity.TripUpdate.Trip.TripId, entity => entity.TripUpdate);

        Assert.Equal(TripDescriptor.Types.ScheduleRelationship.Canceled, trips["102"].Trip.ScheduleRelationship);
        Assert.Equal(ScheduleRelationship.Skipped, trips["101"].StopTimeUpdate[^1].ScheduleRelationship);
    }

    [Theory]
    [InlineData("10:20", "B", true)]
    [InlineData("10:30", "C", false)]
    public void A_position_says_where_the_train_stands_or_is_bound(string now, string stop, bool stands)
    {
        var vehicle = Assert.Single(At(now).VehiclePositions().Entity).Vehicle;

        Assert.Equal((stop, 49.09f), (vehicle.StopId, vehicle.Position.Latitude));
        Assert.Equal(stands, vehicle.CurrentStatus == VehiclePosition.Types.VehicleStopStatus.StoppedAt);
    }

    [Fact]
    public void A_km_lies_between_its_stations() => Assert.Equal(49.18, ReportedDay.Railway.FindLine("main")!.PointAt(20)!.Value.Lat, 6);

    [Fact]
    public void An_empty_feed_is_the_standards_header_byte_for_byte() =>
        Assert.Equal(
            "0A0A0A03322E30100018AC02",
            Convert.ToHexString(
                new RealtimeFeeds(ReportedDay.Railway, [], null, Instant.FromUnixTimeSeconds(300)).TripUpdates().ToByteArray()));

    private static RealtimeFeeds At(string clock, Outlook? outlook = null, params RailEvent[] more)
    {
        var now = ReportedDay.At(clock);
        var accounts = ReportedDay.Accounts([.. ReportedDay.Events().Where(e => e.Time <= now), .. more]);
        return new(ReportedDay.Railway, [.. accounts.SelectMany(account => account.Runs)], outlook, now);
    }
}
