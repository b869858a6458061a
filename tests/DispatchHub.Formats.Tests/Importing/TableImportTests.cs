using DispatchHub.Core.Events;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.Digitraffic;
using DispatchHub.Formats.Imports.RunTables;

namespace DispatchHub.Formats.Tests.Importing;

public sealed class TableImportTests : IDisposable
{
    internal const string Log = """
        Дата;Поїзд;Категорія;Станція;Прибуття за графіком;Прибуття фактичне;Відправлення за графіком;Відправлення фактичне;Колія
        04.05.2026;101;швидкий;Вінниця;;;23:50;0:04;2
        ;;;Бар;00:10;0.25;00:12;;
        ;;;Гайсин;00:40;23:59;;;
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_flattened_table_gives_what_its_JSON_does()
    {
        var columns = new RunColumns(new Dictionary<string, string>
        {
            ["date"] = "departureDate",
            ["station"] = "timeTableRows_stationShortCode",
            ["planned"] = "timeTableRows_scheduledTime",
            ["actual"] = "timeTableRows_actualTime",
            ["kind"] = "timeTableRows_type",
            ["track"] = "timeTableRows_commercialTrack",
        });
        var json = new DigitrafficImport(new ImportLog()).Read([Needs.Shared("data/digitraffic/train-27-2020-jan-feb.json.gz")]);

        var table = new TableImport(columns, json.Railway.Zone, new ImportLog())
            .Read([Needs.Shared("data/digitraffic/train-27-2020-jan-feb.csv.gz")]);

        Assert.Equal(json.Railway.Timetable.SelectMany(path => path.Stops), table.Railway.Timetable.SelectMany(path => path.Stops));
        Assert.Equal(Times(json), Times(table));
        Assert.Equal(11_856, table.Events!.Count);
    }

    [Fact]
    public void Bare_clock_times_run_on_past_midnight_and_actual_ones_fall_nearest_their_plan()
    {
        var imported = Import(Log);

        Assert.Equal(["05-04 20:50", "05-04 21:10", "05-04 21:12", "05-04 21:40"], imported.Railway.PlannedTimes("101", "2026-05-04"));
        Assert.Equal(["Гайсин Arrival 05-04 20:59:00", "Вінниця Departure 05-04 21:04:00", "Бар Arrival 05-04 21:25:00"], Times(imported));
    }

    [Fact]
    public void With_no_column_of_dates_each_day_s_run_is_told_by_its_times()
    {
        var railway = Import("""
            train,station,kind,planned
            1,B,arr,05.05.2026 08:20
            1,A,dep,04.05.2026 08:00
            1,B,arr,2026-05-04T05:20:00Z
            1,A,dep,2026-05-05 8:00
            """).Railway;

        Assert.Equal([4, 5], Assert.Single(railway.Timetable).Days.Dates.Select(date => date.Day).Order());
    }

    [Theory]
    [InlineData("train,place,when\n1,A,8:00", "Name the columns, with --station, --planned")]
    [InlineData("train,station,planned\n1,A,8:00", "row 2, planned: \"8:00\" has no date. Name the column of dates with --date.")]
    [InlineData("train,station,planned\n1,A,04/05/2026 8:00", "could have the day or the month first")]
    public void What_is_lacking_is_asked_for(string table, string problem) =>
        Assert.Contains(problem, Assert.Single(Sample.ProblemsOf(() => Import(table))));

    private static IEnumerable<string> Times(Imported imported) =>
        imported.Events!.OfType<TimeReported>().Select(time => $"{time.Station} {time.Kind} {time.Time:MM-dd HH:mm:ss}");

    private Imported Import(string table) =>
        new TableImport(new RunColumns(new Dictionary<string, string>()), Sample.Kyiv, new ImportLog())
            .Read([scratch.Write("runs.csv", table)]);
}
