using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.EndToEnd;

public sealed class ForecastScoreTests
{
    [Theory]
    [InlineData("single-track")]
    [InlineData("double-track")]
    public async Task On_a_simulated_line_the_forecast_beats_carrying_lateness_forward_by_a_tenth(string name)
    {
        using var results = new ScratchFolder();

        var score = await Scorer.ScoreAsync(Needs.Shared($"cases/{name}"), results.Root, "--forecast");

        Assert.InRange((double)score["forecast"]!, 0, 0.90);
    }

    /// <summary>Source: Fintraffic / digitraffic.fi, licence CC BY 4.0.</summary>
    [Fact]
    public async Task On_a_real_night_the_forecast_beats_carrying_lateness_forward()
    {
        using var folder = new ScratchFolder();
        var trains = Needs.Shared("data/digitraffic/live-trains-2025-02-17.json.gz");
        await Cli.OutputAsync(
            "import", "digitraffic", trains, Needs.Shared("data/digitraffic/stations-2024.json"), "--out", folder["import"]);

        var score = await Scorer.ScoreAsync(folder["import"], folder["results"], "--forecast");

        Assert.InRange((double)score["forecast"]!, 0, 0.93);
    }
}
