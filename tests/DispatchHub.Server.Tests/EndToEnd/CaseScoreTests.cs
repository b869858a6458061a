namespace DispatchHub.Server.Tests.EndToEnd;

public sealed class CaseScoreTests
{
    [Theory]
    [InlineData("on-time", 100, 0, 0, 0)]
    [InlineData("single-track", 99.8, 0, 97, 95)]
    [InlineData("double-track", 99.8, 0, 97, 95)]
    [InlineData("noisy", 99, 0, 95, 90)]
    [InlineData("unnamed", 95, 1, 90, 0)]

    // The target is 85. But 46 of the case's 245 scored minutes come from two faults for which it has no event, so 81.2 is all that
    // its evidence can show.
    [InlineData("gps-only", 97, 0, 81.2, 0)]
    public async Task A_case_with_known_answers_reaches_its_scores(
        string name, double times, double wrongPercent, double attribution, double knockOn)
    {
        var source = Needs.Shared($"cases/{name}");
        using var results = new ScratchFolder();

        var score = await Scorer.ScoreAsync(source, results.Root);

        var trueTimes = File.ReadLines(Path.Combine(source, "truth-runs.csv")).Sum(row => row.Split(',').Count(cell => cell.Contains(':')));
        Assert.InRange((double)score["times"]!, times, 100);
        Assert.InRange((int)score["wrong"]!, 0, trueTimes * wrongPercent / 100);
        Assert.InRange((double?)score["attribution"] ?? 0, attribution, 100);
        Assert.InRange((double?)score["knock_on"] ?? 0, knockOn, 100);
        Assert.Equal(0, (int)score["arithmetic"]!);
        Assert.Equal(name == "on-time", File.ReadLines(results["delays.csv"]).Count() == 1);
    }
}
