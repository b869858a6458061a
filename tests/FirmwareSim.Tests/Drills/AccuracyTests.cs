using DispatchHub.Trials.Accuracy;

namespace FirmwareSim.Tests.Drills;

public sealed class AccuracyTests
{
    [Fact]
    public void On_noisy_simulated_days_the_times_and_the_departments_are_right()
    {
        var misses = new List<string>();

        var score = Enumerable.Range(1, 4).Aggregate(default(Score), (sum, seed) => sum + new TrialDay(seed, new()).Score(misses.Add));

        Assert.True(score is { Times.Percent: >= 99, Wrong: 0, Attribution.Percent: >= 95 }, $"{score}\n{string.Join('\n', misses)}");
    }

    [Theory]
    [InlineData(1021, "a follower enters two circuits within seconds of their clearing")]
    [InlineData(1107, "a lost message makes the leader seem to turn back under a clear signal")]
    [InlineData(1246, "the next train is described at the boundary after a lost clear")]
    [InlineData(2001, "two trains are received at once, and one throat's message is lost")]
    public void Trains_close_together_keep_their_numbers(int seed, string where)
    {
        var misses = new List<string>();

        var score = new TrialDay(seed, new()).Score(misses.Add);

        Assert.True(score.Wrong == 0, $"Where {where}:\n{string.Join('\n', misses)}");
    }
}
