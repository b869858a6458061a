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
}
