using DispatchHub.Core.Railways;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.Gtfs;
using DispatchHub.Formats.Tests.Network;

namespace DispatchHub.Formats.Tests.Importing;

public sealed class GtfsTests : IDisposable
{
    internal static readonly Dictionary<string, string> Feed = new()
    {
        ["agency"] = "agency_name,agency_timezone\nUZ,Europe/Kyiv",
        ["stops"] = "stop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Alpha,49,28,\nA1,Alpha 1,49,28,A\nB,Beta,49.1,28,",
        ["routes"] = "route_id,route_type\nrail,2\nbus,3",
        ["trips"] = "route_id,service_id,trip_id,trip_short_name\nrail,all,t,6001\nbus,all,b,7",
        ["calendar"] =
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,20240301,20241031",
        ["calendar_dates"] = "service_id,date,exception_type\nall,20240509,2\nall,20241225,1",
        ["stop_times"] = StopTimes("23:50:00", "24:10:00"),
        ["frequencies"] = "trip_id,start_time,end_time,headway_secs\nb,06:00:00,07:00:00,1200",
    };

    private readonly ScratchFolder scratch = new();
    private readonly ImportLog log = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("caltrain-2023", 1, "2023-10-11 104 1788", "2023-11-23 32 756", "2023-11-24 40 954")]
    [InlineData("wkd-2023", 1, "2023-06-07 170 3468", "2023-06-08 114 2474")]
    [InlineData("bart-2018", 5, "2018-06-06 1113 16061", "2018-07-04 612 7061")]
    public void Real_feeds_give_their_trips_and_rows_and_draw(string feed, int lines, params string[] days)
    {
        var railway = new GtfsImport(new GtfsOptions(), log).Read([Needs.Shared($"formats/gtfs/{feed}.zip")]).Railway;

        Assert.Equal(days, days.Select(day => day[..10])
            .Select(date => $"{date} {On(railway, date).Count} {On(railway, date).Sum(path => path.Stops.Count)}"));
        Assert.Equal(lines, railway.Lines.Count);
        DerivedLineTests.AssertDraws(railway);
    }

    [Fact]
    public void A_real_feed_of_templates_gives_a_run_for_each_departure()
    {
        var day = new GtfsOptions { From = new(2018, 6, 6), To = new(2018, 6, 6) };

        var railway = new GtfsImport(day, log).Read([Needs.Shared("formats/gtfs/cdmx-2018.zip")]).Railway;

        Assert.Equal([824, 8722], railway.Timetable.CountBy(path => path.Category).Select(count => count.Value).Order());
        DerivedLineTests.AssertDraws(railway);
    }

    [Fact]
    public void A_time_past_24_00_is_on_the_next_day() =>
        Assert.Equal(["05-04 20:50", "05-04 21:10"], Import().PlannedTimes("6001", "2024-05-04"));

    [Theory]
    [InlineData("08:00:00", "2024-03-31", "03-31 05:00")]
    [InlineData("08:00:00", "2024-10-27", "10-27 06:00")]
    [InlineData("02:30:00", "2024-03-31", "03-30 23:30")]
    [InlineData("02:30:00", "2024-10-27", "10-27 00:30")]
    [InlineData("02:30:00", "2024-10-28", "10-28 00:30")]
    public void Times_count_from_noon_less_twelve_hours(string departure, string date, string utc) =>
        Assert.Equal(utc, Import(("stop_times", StopTimes(departure, "09:00:00"))).PlannedTimes("6001", date)[0]);

    [Fact]
    public void Exceptions_add_and_remove_dates_and_platforms_go_by_their_station()
    {
        var railway = Import();

        Assert.Equal(
            [1, 0, 1, 0], new[] { "2024-05-08", "2024-05-09", "2024-12-25", "2024-12-26" }.Select(date => On(railway, date).Count));
        Assert.Equal(["A", "B"], railway.Stations.Select(station => station.Code));
        Assert.StartsWith("Trips of route_type 3 (bus) left out", Assert.Single(log.Notes));
    }

    [Fact]
    public void Two_operators_trains_with_one_number_get_distinct_ones_and_the_import_says_so()
    {
        var railway = Import(
            ("trips", Feed["trips"].Replace("bus,all,b,7", "rail,all,u,6001")),
            ("stop_times", $"{Feed["stop_times"]}\nu,1,B,9:00:00,9:00:00\nu,2,A,9:20:00,9:20:00"));

        Assert.Equal(["6001", "6001-2"], On(railway, "2024-05-04").Select(path => path.Train));
        Assert.Contains("\"6001 → 6001-2\"", Assert.Single(log.Notes));
    }

    [Fact]
    public void A_template_leaves_at_each_headway_strictly_before_its_end()
    {
        var railway = Import(("frequencies", Feed["frequencies"].Replace("\nb", "\nt")));

        Assert.Equal(["6001-0600", "6001-0620", "6001-0640"], railway.Timetable.Select(path => path.Train));
        Assert.Equal(["05-04 03:40", "05-04 04:00"], railway.PlannedTimes("6001-0640", "2024-05-04"));
    }

    [Fact]
    public void Distance_along_the_shape_is_used_in_whatever_unit()
    {
        const string miles = "trip_id,stop_sequence,stop_id,arrival_time,departure_time,shape_dist_traveled\nt,1,A,,8:00,0\nt,2,B,8:20,,8";

        Assert.Equal(12.875, Import(("stop_times", miles)).KmBetween("A", "B"));
    }

    [Fact]
    public void Faults_are_listed_with_their_table_and_row()
    {
        var problems = Sample.ProblemsOf(() => Import(("stop_times", StopTimes("8:00:00", "soon").Replace("A1", "A7"))));

        Assert.Contains(problems, problem => problem.Contains("stop_times.txt, row 3, stop_id: \"A7\" is not in stops.txt."));
        Assert.Contains(problems, problem => problem.Contains("stop_times.txt, row 2, arrival_time"));
    }

    private static string StopTimes(string departure, string arrival) =>
        $"trip_id,stop_sequence,stop_id,arrival_time,departure_time\nt,20,B,{arrival},{arrival}\nt,3,A1,{departure},{departure}";

    private static List<TrainPath> On(Railway railway, string date) =>
        [.. railway.Timetable.Where(path => path.Days.Include(Sample.Date(date)))];

    private Railway Import(params (string Table, string Text)[] changes)
    {
        foreach (var (table, text) in Feed.Select(file => (file.Key, file.Value)).Concat(changes))
            scratch.Write($"{table}.txt", text);
        return new GtfsImport(new GtfsOptions(), log).Read([scratch.Root]).Railway;
    }
}
