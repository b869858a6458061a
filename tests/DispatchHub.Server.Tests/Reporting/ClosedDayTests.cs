using DispatchHub.Server.Reporting;

namespace DispatchHub.Server.Tests.Reporting;

public sealed class ClosedDayTests : ReportingHub
{
    [Fact]
    public async Task A_closed_day_is_filed_and_filed_again_with_what_changed()
    {
        await RoundsUntil(() => File.Exists(Folder["reports/2026-05-04.json"]));
        Assert.Equal(7, Directory.GetFiles(Folder["reports"], "2026-05-04.*").Length);
        Assert.Empty(Directory.GetFiles(Folder["reports"], "2026-05-03.*"));
        Assert.DoesNotContain("What changed", await File.ReadAllTextAsync(Folder["reports/2026-05-04.en.csv"], Cancellation));

        await Hub.PostAsync(ReportedDay.Ruling);

        await RoundsUntil(() => File.ReadAllText(Folder["reports/2026-05-04.uk.csv"]).Contains("Що змінилося", StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_was_issued_is_remembered_across_a_restart()
    {
        await Hub.GetAsync("/api/v1/reports/2026-05-04.json");
        await Hub.RestartAsync();
        await Hub.PostAsync(ReportedDay.Ruling);

        Assert.Contains("Koval", await Hub.GetAsync("/api/v1/reports/2026-05-04.csv?table=changes"));
    }

    [Fact]
    public async Task A_damaged_record_of_the_issue_does_not_cost_the_report()
    {
        await Hub.GetAsync("/api/v1/reports/2026-05-04.json");
        await File.WriteAllTextAsync(Path.Combine(Hub.DataFolder, "issued", "2026-05-04.json"), "{}", Cancellation);

        Assert.Contains("Wagons", await Hub.GetAsync("/api/v1/reports/2026-05-04.csv"));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_is_tried_again()
    {
        Directory.Delete(Folder["reports"]);
        Folder.Write("reports", "a file in the folder's place");
        await RoundsUntil(() => File.Exists(Path.Combine(Hub.DataFolder, "issued", "2026-05-04.json")));

        File.Delete(Folder["reports"]);

        await RoundsUntil(() => File.Exists(Folder["reports/2026-05-04.json"]));
    }

    private Task RoundsUntil(Func<bool> done) =>
        Eventually.True(() =>
        {
            Clock.Advance(DayCloser.Round);
            return done();
        });
}
