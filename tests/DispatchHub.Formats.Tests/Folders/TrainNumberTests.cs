namespace DispatchHub.Formats.Tests.Folders;

public sealed class TrainNumberTests
{
    [Theory]
    [InlineData("", "", "on Mondays")]
    [InlineData("2026-05-04", "2026-05-04", "on 2026-05-04")]
    [InlineData("mon tue", "2026-05-05", "on 2026-05-05")]
    [InlineData("2026-05-05", "", "on 2026-05-05")]
    public void Two_trains_with_one_number_on_one_day_are_refused(string first, string second, string when) =>
        Assert.StartsWith(
            $"timetable.csv, row 4, train: Train \"6001\" already runs {when}, from row 2.",
            Assert.Single(Sample.Bare.WithTrains(Block("08:00", first) + Block("12:00", second)).Problems()));

    [Fact]
    public void A_path_that_starts_after_24_00_takes_its_number_on_the_next_day()
    {
        Assert.Contains("on Tuesdays", Assert.Single(Sample.Bare.WithTrains(Block("24:30", "mon") + Block("08:00", "tue")).Problems()));
        Assert.Equal(2, Sample.Bare.WithTrains(Block("24:30", "mon") + Block("08:00", "mon")).Load().Timetable.Count);
    }

    [Fact]
    public void A_number_has_a_block_for_each_of_its_sets_of_days()
    {
        var railway = Sample.Bare.WithTrains(Block("08:00", "mon-fri") + Block("12:00", "sat sun")).Load();

        Assert.Equal("05-08 05:00", railway.PlannedTimes("6001", "2026-05-08")[0]);
        Assert.Equal("05-09 09:00", railway.PlannedTimes("6001", "2026-05-09")[0]);
    }

    [Fact]
    public void Days_copied_down_every_row_make_one_block() =>
        Assert.Single(Sample.Bare.WithTrains("1,fast,A,,08:00,mon\n1,fast,B,08:10,08:11,mon\n1,fast,A,08:20,,mon").Load().Timetable);

    [Fact]
    public void A_run_over_midnight_ends_on_the_next_day() =>
        Assert.Equal(
            ["05-04 20:50", "05-04 21:10"],
            Sample.Bare.WithTrains("1,fast,A,,23:50,\n1,fast,B,00:10,,").Load().PlannedTimes("1", "2026-05-04"));

    private static string Block(string departure, string days) => $"6001,suburban,A,,{departure},{days}\n6001,suburban,B,13:00,,\n";
}
