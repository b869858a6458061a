using System.Text.Json.Nodes;
using DispatchHub.Core;
using DispatchHub.Reports.Results;
using DispatchHub.Reports.Tests.Daily;

namespace DispatchHub.Reports.Tests.Results;

public sealed class ResultFilesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public ResultFilesTests()
    {
        using var results = new ResultFolder(folder.Root);
        foreach (var account in ReportedDay.Accounts([.. ReportedDay.Events(ReportedDay.Date.PlusDays(-1)), .. ReportedDay.Events()]))
            results.Add(account);
        results.Reject(7, "-1 is no \"seq\", at all");
        results.Finish();
    }

    [Fact]
    public void Times_have_the_railways_offset_and_keep_their_fractions()
    {
        var runs = File.ReadAllLines(folder["runs.csv"]);

        Assert.Equal(
            "date,train,station,planned_arrival,actual_arrival,planned_departure,actual_departure,track,source,cancelled", runs[0]);
        Assert.Contains("2026-05-04,6001,D,2026-05-04T12:15:00+03:00,2026-05-04T12:20:59.75+03:00,,,,reported,", runs);
    }

    [Fact]
    public void Only_dates_with_an_actual_time_are_written() =>
        Assert.Equal(["2026-05-03", "2026-05-04"], File.ReadLines(folder["runs.csv"]).Skip(1).Select(row => row[..10]).Distinct());

    [Fact]
    public void A_loss_names_its_cause_and_its_evidence() =>
        Assert.Contains(File.ReadLines(folder["delays.csv"]), row =>
            row.StartsWith("2026-05-04,101,B,B,14,primary,wagon,wagon.brake-pressure,,note,", StringComparison.Ordinal)
            && row.Contains("desk:1"));

    [Fact]
    public void A_reporting_day_summed_from_two_service_dates_is_the_daily_reports_json()
    {
        var report = Reporting.Report(events: [.. ReportedDay.Events(ReportedDay.Date.PlusDays(-1)), .. ReportedDay.Events()]);

        var day = JsonNode.Parse(File.ReadAllText(folder["report.json"]))!["days"]![1]!;

        Assert.Equal(JsonNode.Parse(ReportFormat.Json.Write(report, Language.English))!.ToJsonString(), day.ToJsonString());
        Assert.Equal(1, (int)day["groups"]!["freight"]!["ran"]!["late"]!);
        Assert.Equal(66.7, (double)day["groups"]!["passenger"]!["fulfilmentPercent"]!);
    }

    [Fact]
    public void A_reason_is_quoted_and_cannot_pass_for_a_formula() =>
        Assert.Equal("line,reason\n7,\"'-1 is no \"\"seq\"\", at all\"\n", File.ReadAllText(folder["rejected.csv"]));

    public void Dispose() => folder.Dispose();
}
