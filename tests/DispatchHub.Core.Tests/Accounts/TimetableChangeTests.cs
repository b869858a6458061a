using DispatchHub.Core.Accounts;

namespace DispatchHub.Core.Tests.Accounts;

public sealed class TimetableChangeTests
{
    private static readonly Story Old = DoubleTrack("A", "B").Plan("1", "A 08:00", "B 08:10").Plan("3", "A 18:00", "B 18:10")
        .Plan("5", "A 19:00", "B 19:10");
    private static readonly Story New = DoubleTrack("A", "B").Plan("1", "A 20:00", "B 20:10").Plan("3", "A 18:30", "B 18:40")
        .Plan("7", "A 09:00", "B 09:10");

    private static IEnumerable<(string, int)> HoursOn(LocalDate date, RailwayVersion change) =>
        new ServiceDay(RailwayHistory.Of(Old.Railway).With(change), date).Reckon().Runs
            .Select(run => (run.Id.Train, (run.PlannedStart.InZone(Kyiv).Hour * 100) + run.PlannedStart.InZone(Kyiv).Minute));

    [Fact]
    public void A_run_keeps_the_timetable_under_which_it_was_due_to_start() =>
        Assert.Equal([("1", 800), ("3", 1830)], HoursOn(Date, new(New.Railway, At("12:00"))));

    [Fact]
    public void Earlier_days_stay_as_they_were() =>
        Assert.Equal([("1", 800), ("3", 1800), ("5", 1900)], HoursOn(Date.PlusDays(-1), new(New.Railway, At("12:00"))));

    [Fact]
    public void A_variant_graph_holds_for_its_dates_alone()
    {
        var variant = new RailwayVersion(New.Railway, At("00:00"), At("24:00"));

        Assert.Equal([("7", 900), ("3", 1830), ("1", 2000)], HoursOn(Date, variant));
        Assert.Equal([("1", 800), ("3", 1800), ("5", 1900)], HoursOn(Date.PlusDays(1), variant));
    }
}
