using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Server.Tests.Field;

public sealed class NmeaImportTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly StringWriter output = new();

    [Fact]
    public async Task A_real_log_gives_one_position_for_each_valid_fix()
    {
        Assert.Equal(0, await ImportAsync(Needs.Shared("formats/nmea/bt451.log")));

        Assert.Equal(Enumerable.Range(1, 13).Select(seq => ("2001", (long)seq)), Positions().Select(fix => (fix.Train, fix.Id.Seq)));
        Assert.Contains("4 with no fix", output.ToString());
    }

    [Theory]
    [InlineData(1999)]
    [InlineData(2019, "--year", "2020")]
    public async Task A_log_keeps_its_dates_unless_told_about_when_it_was_made(int year, params string[] more)
    {
        await ImportAsync(Needs.Shared("formats/nmea/april6_2019.log"), more);

        Assert.Equal(year, Assert.Single(Positions()).Time.InUtc().Year);
    }

    [Fact]
    public async Task A_log_with_no_fix_is_bad_input_and_writes_nothing()
    {
        Assert.Equal(2, await ImportAsync(folder.Write("void.log", "$GPRMC,,V,,,,,,,,,,N*53\r\n")));

        Assert.Contains("no valid RMC sentence (1 with no fix, 0 damaged)", output.ToString());
        Assert.False(Directory.Exists(folder["out"]));
    }

    public void Dispose()
    {
        folder.Dispose();
        output.Dispose();
    }

    private List<PositionFixed> Positions() =>
        [.. EventsFile.Read(folder["out/events.jsonl"]).Select(line => (PositionFixed)line.Delivery.Event!)];

    private Task<int> ImportAsync(string log, params string[] more) => Program.RunAsync(
        ["import", "nmea", log, "--train", "2001", "--out", folder["out"], .. more], output, output, TestContext.Current.CancellationToken);
}
