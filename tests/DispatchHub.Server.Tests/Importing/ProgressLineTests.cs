using DispatchHub.Server.Imports;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Server.Tests.Importing;

public sealed class ProgressLineTests
{
    [Fact]
    public void Short_work_shows_nothing_and_long_work_a_line_every_few_seconds()
    {
        var clock = new FakeTimeProvider();
        using var log = new StringWriter { NewLine = "\n" };
        using var progress = new ProgressLine(log, isTerminal: false, clock);

        for (var second = 0; second < 6; second++, clock.Advance(TimeSpan.FromSeconds(1)))
            progress.Report("Reading", second / 10.0);
        progress.Report("Checking", 0);

        Assert.Equal("Reading: 10 %\nReading: 40 %\nChecking…\n", log.ToString());
    }
}
