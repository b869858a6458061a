using DispatchHub.Formats.Folders;

namespace DispatchHub.Formats.Tests.Folders;

public sealed class FolderProblemTests
{
    [Fact]
    public void Every_problem_of_every_file_is_listed_at_once_with_its_way_out()
    {
        var files = Sample.Bare
            .With("railway.json", """{"timeZone": "Europe/Kyyiv", "lateFromMinutes": {"frieght": 5}}""")
            .With("stations.csv", "code,name,line,km\nVinnytsia,Вінниця,main,0\nB,Бар,main,x")
            .WithTrains("1,fsat,Vinnitsa,,08:61,\n1,,Бар,09:00,,")
            .With("signals.csv", "id,from_circuit\nS1,A");

        Assert.Equal(
            [
                "railway.json, timeZone: \"Europe/Kyyiv\" is not a time zone. Did you mean \"Europe/Kyiv\"?",
                "railway.json, lateFromMinutes: \"frieght\" is not a report group. Did you mean \"freight\"?",
                "stations.csv, row 3, km: \"x\" is not a number from -100000 to 100000. Write it like 12.5 or 12,5.",
                "timetable.csv, row 2, category: \"fsat\" is not a category. Did you mean \"fast\"?",
                "timetable.csv, row 2, station: \"Vinnitsa\" is not in stations.csv. Did you mean \"Vinnytsia\"?",
                "timetable.csv, row 2, departure: \"08:61\" is not a time of day. Write it like 08:05 or 08:05:30.",
                "timetable.csv, row 3, station: \"Бар\" is not in stations.csv. Did you mean \"B\", the code of \"Бар\"?",
                "signals.csv, row 1, to_circuit: There is no such column. Add it; the header has \"id\", \"from_circuit\".",
            ],
            files.Problems());
    }

    [Theory]
    [InlineData("railway.json", "\"name\"", "name", "railway.json, row 2: This is not valid JSON")]
    [InlineData("railway.json", "reportingDayEnds", "reportingDayEnd", "Did you mean \"reportingDayEnds\"?")]
    [InlineData("stations.csv", "main_tracks", "main_track", "row 1, main_tracks: There is no such column, but there is \"main_track\"")]
    [InlineData("stations.csv", "main,25", "main,12", "row 4, km: \"B\" is at the same km")]
    [InlineData("stations.csv", "main,25", "main,", "row 4, km: The km is blank")]
    [InlineData("stations.csv", "49.27,", ",", "row 3, lat: One coordinate is blank")]
    [InlineData("stations.csv", "28.763", "28.763\nA,,main,40", "row 5, code: \"A\" is already on this line, in row 2")]
    [InlineData("stations.csv", "28.763", "28.763\nA,Інша,west,40", "row 5, code: \"A\" is already the code of \"Абрикосова\"")]
    [InlineData("timetable.csv", "A,,08:00", "A,,", "row 2, departure: A train's first row has no time")]
    [InlineData("timetable.csv", "C,08:33", "C,", "row 4, arrival: A train's last row has no time")]
    [InlineData("timetable.csv", "6001,suburban,C", "6003,suburban,C", "row 4, train: Train \"6003\" has only this row")]
    [InlineData("timetable.csv", "suburban,B", "freight,B", "row 3, category: The train is suburban in row 2")]
    [InlineData("timetable.csv", "mon wed", "mon wen", "row 8, days: \"wen\" is not a date or a weekday. Did you mean \"wed\"?")]
    [InlineData("circuits.csv", ",,,B-W", ",,,В-W", "row 5, next: \"В-W\" is not in circuits.csv. Did you mean \"B-W\"?")]
    [InlineData("circuits.csv", "AB,main", "AB,mian", "row 5, line: \"mian\" is not in the lines of stations.csv")]
    [InlineData("circuits.csv", "0.7,11.3,,,", "0.7,11.3,,1,", "row 5, track: A track is given, but no station")]
    [InlineData("signals.csv", "AB,B-W", "AB,C-W", "row 4, to_circuit: \"AB\" and \"C-W\" have no joint")]
    [InlineData("signals.csv", "A-2/N", "A-1/N", "row 3, id: \"A-1/N\" is already in row 2")]
    public void One_slip_gives_one_problem(string file, string right, string wrong, string problem) =>
        Assert.Contains(problem, Assert.Single(Sample.Starter.With(file, Sample.Starter.Text(file).Replace(right, wrong)).Problems()));

    [Fact]
    public void A_missing_table_is_listed_once_and_not_for_each_row_that_refers_to_it()
    {
        var files = new RailwayFiles(
            Sample.Starter.Contents.Select(file => KeyValuePair.Create(file.Key.Replace("stations", "station"), file.Value)));

        Assert.Equal(["stations.csv: The file is missing. If it is \"station.csv\", rename that."], files.Problems());
    }

    [Fact]
    public void A_flood_of_problems_is_cut_short_and_counted()
    {
        var problems = Sample.Bare.WithTrains(string.Concat(Enumerable.Repeat("1,fast,X,08:00,08:00,\n", 1500))).Problems();

        Assert.Equal((1001, "timetable.csv: 500 more problems follow. Mend these first."), (problems.Length, problems[^1]));
    }
}
