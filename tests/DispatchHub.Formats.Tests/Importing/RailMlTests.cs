using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.RailMl;

namespace DispatchHub.Formats.Tests.Importing;

public sealed class RailMlTests : IDisposable
{
    internal static readonly string Xml =
        File.ReadAllText(Repository.PathTo("tests", "DispatchHub.Formats.Tests", "Importing", "timetable.railml"));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_arrival_on_day_1_ends_a_twenty_minute_run_on_the_next_day() =>
        Assert.Equal(["05-04 20:50", "05-04 21:10"], Import(Xml).Railway.PlannedTimes("101", "2026-05-04"));

    [Fact]
    public void A_train_s_parts_are_joined_on_the_days_on_which_both_run() =>
        Assert.Equal(["05-05 20:50", "05-05 21:10", "05-05 21:15", "05-05 21:30"], Import(Xml).Railway.PlannedTimes("101", "2026-05-05"));

    [Fact]
    public void A_part_after_midnight_may_have_a_shifted_period_in_place_of_day_counts()
    {
        var railway = Import(Xml.Replace(" departureDay=\"1\"", "").Replace(".0\" arrivalDay=\"1\"", "\"")).Railway;

        Assert.Equal(["05-04 20:50", "05-04 21:10", "05-04 21:15", "05-04 21:30"], railway.PlannedTimes("101", "2026-05-04"));
        Assert.Equal(2, railway.PlannedTimes("101", "2026-05-05").Length);
    }

    [Fact]
    public void An_arrival_from_a_neighbour_on_day_minus_1_starts_the_run_a_day_earlier()
    {
        var railway =
            Import(Xml.Replace("departure=\"10:00:00\"", "arrival=\"23:00:00\" arrivalDay=\"-1\" departure=\"10:00:00\"")).Railway;

        Assert.Equal(["05-03 20:00", "05-04 07:00"], railway.PlannedTimes("2002", "2026-05-03")[..2]);
    }

    [Fact]
    public void Weekdays_holidays_and_special_dates_make_the_days_and_a_pass_has_both_times()
    {
        var railway = Import(Xml).Railway;

        var freight = Assert.Single(railway.Timetable, path => path.Category == Category.Freight);
        Assert.Equal([4, 6, 7, 10], freight.Days.Dates.Select(date => date.Day).Order());
        Assert.Equal(["05-04 07:00", "05-04 07:20", "05-04 07:20", "05-04 07:40"], railway.PlannedTimes("2002", "2026-05-04"));
        Assert.Equal((13.5, "Березова", 3), (railway.KmBetween("A", "B"), railway.NameOf("B"), railway.Timetable.Count));
    }

    [Fact]
    public void Actual_times_of_a_single_date_become_events()
    {
        var xml = Xml.Replace("1100000", "1000000").Replace("<sectionTT", "<times scope=\"actual\" departure=\"23:53:10\" /><sectionTT");

        var time = Assert.IsType<TimeReported>(Assert.Single(Import(xml).Events!));

        Assert.Equal(("101", "A", Instant.FromUtc(2026, 5, 4, 20, 53, 10)), (time.Train, time.Station, time.Time));
    }

    [Theory]
    [InlineData("ocpRef=\"o1\"", "ocpRef=\"o9\"", "row 31, ocpTT ocpRef: No ocp has the id \"o9\".")]
    [InlineData("version=\"2.4\"", "version=\"3.2\"", "This is not railML 2.x.")]
    [InlineData("</trains>", "", "This is not sound XML.")]
    [InlineData("\"23:50:00\"", "\"late\"", "row 31, times departure: \"late\"")]
    public void Faults_are_named_with_their_line(string right, string wrong, string problem) =>
        Assert.Contains(problem, Assert.Single(Sample.ProblemsOf(() => Import(Xml.Replace(right, wrong)))));

    [Fact]
    public void Entities_are_not_expanded_and_nesting_is_limited()
    {
        Assert.Contains(
            "not sound XML", Assert.Single(Sample.ProblemsOf(() => Import("<!DOCTYPE railml [<!ENTITY a \"b\">]><railml>&a;</railml>"))));
        Assert.Contains(
            "nested over", Assert.Single(Sample.ProblemsOf(() => Import(string.Concat(Enumerable.Repeat("<railml>", 100_000))))));
    }

    private Imported Import(string xml) => new RailMlImport(null, new ImportLog()).Read([scratch.Write("timetable.xml", xml)]);
}
