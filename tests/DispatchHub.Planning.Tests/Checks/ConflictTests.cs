using DispatchHub.Formats.Folders;
using DispatchHub.Planning.Checks;

namespace DispatchHub.Planning.Tests.Checks;

public sealed class ConflictTests
{
    [Fact]
    public void Opposing_trains_on_a_single_track_are_named_with_the_place_and_the_shortfall()
    {
        var line = new Sketch(1).Train("2001", "A 10:00, B 10:12").Train("2002", "B 10:08, A 10:20");

        Assert.Equal(
            "Opposing trains 2001 and 2002 are both on the single track B – A: 2002 enters 5 min too early",
            Assert.Single(line.Breaches).Words(line.Railway).English);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void They_may_meet_where_the_line_is_double_or_its_tracks_are_not_given(int? tracks) =>
        Assert.Empty(new Sketch([tracks]).Train("2001", "A 10:00, B 10:12").Train("2002", "B 10:08, A 10:20").Breaches);

    [Theory]
    [InlineData("mon", "tue", 1)]
    [InlineData("sun", "mon", 1)]
    [InlineData("2026-05-04", "tue", 1)]
    [InlineData("mon", "mon", 0)]
    [InlineData("", "", 1)]
    public void Trains_conflict_across_midnight_only_on_days_that_bring_them_together(string late, string early, int breaches) =>
        Assert.Equal(
        breaches,
        new Sketch(1).Train($"2001 freight {late}", "A 23:55, B 00:07").Train($"2002 freight {early}", "B 00:02, A 00:14").Breaches.Count);

    [Theory]
    [InlineData("10:02", "10:14", "", "Headway")]
    [InlineData("10:05", "10:17", "", null)]
    [InlineData("10:05", "10:17", "headway_min,6", "Headway")]
    [InlineData("10:02", "10:14", "headway_min,2", null)]
    [InlineData("10:05", "10:11", "", "Overtaking")]
    [InlineData("10:10", "10:22", "block,semi-auto", "Succession")]
    public void A_follower_breaks_a_stated_norm_or_what_no_signalling_allows(string leaves, string arrives, string norm, string? kind)
    {
        var line = new Sketch(2).With("norms.csv", "norm,value", norm)
            .Train("2001", "A 10:00, B 10:12").Train("1 fast", $"A {leaves}, B {arrives}");

        Assert.Equal(kind, line.Breaches.SingleOrDefault()?.Kind.ToString());
    }

    [Fact]
    public void Station_intervals_are_advice_until_they_are_stated()
    {
        var line = new Sketch(1, 1).Train("2001", "A 10:00, B 10:12-10:15, C 10:27").Train("2002", "C 10:02, B 10:14, A 10:26");
        Assert.True(Assert.Single(GraphCheck.OfTimetable(new(line.Railway))).IsAdvice);

        line.With("norms.csv", "norm,value", "opposing_arrival_min,3", "crossing_min,2");

        Assert.Equal(
            [(BreachKind.OpposingArrival, "B", 1.0), (BreachKind.Crossing, "B", 1.0)],
            line.Breaches.Select(b => (b.Kind, b.To, b.Shortfall)));
    }

    [Fact]
    public void A_third_train_at_a_station_of_two_tracks_is_one_too_many()
    {
        var line = new Sketch(2, 2).With("norms.csv", "norm,value", "tracks,2")
            .Train("2001", "A 10:00, B 10:12-10:50, C 11:02")
            .Train("2002", "C 10:00, B 10:12-10:50, A 11:02")
            .Train("1 fast", "A 10:20, B 10:27, C 10:34");

        var breach = Assert.Single(line.Breaches);

        Assert.Equal((BreachKind.StationTracks, "B", 3, 1.0), (breach.Kind, breach.From, breach.Trains.Count, breach.Shortfall));
    }

    [Fact]
    public void A_train_longer_than_the_loop_cannot_be_crossed_there()
    {
        var line = new Sketch(1, 1).With("norms.csv", "norm,value", "loop_m,850").With("categories.csv", "category,length_m", "freight,900")
            .Train("2001", "A 10:00, B 10:12-10:20, C 10:32").Train("2 fast", "C 10:10, B 10:17, A 10:24");

        Assert.Equal((BreachKind.LoopLength, 60.0), line.Breaches.Select(breach => (breach.Kind, breach.Shortfall)).Single());
    }

    [Fact]
    public void A_path_in_a_window_is_a_breach()
    {
        var line = new Sketch(1, 1).With("windows.csv", "from,to,start,end", "C,B,10:20,11:00").Train("2001", "A 10:00, B 10:12, C 10:24");

        Assert.Equal((BreachKind.Window, "B", 4.0), line.Breaches.Select(breach => (breach.Kind, breach.From, breach.Shortfall)).Single());
    }

    [Theory]
    [InlineData("on-time")]
    [InlineData("single-track")]
    [InlineData("double-track")]
    [InlineData("noisy")]
    [InlineData("unnamed")]
    [InlineData("gps-only")]
    public void A_timetable_that_is_known_to_work_passes(string name) =>
        Assert.Empty(Sketch.BreachesOf(RailwayFolder.Load(Needs.Shared($"cases/{name}/railway"))));
}
