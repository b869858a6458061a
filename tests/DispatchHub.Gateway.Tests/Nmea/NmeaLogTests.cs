using System.Text;
using DispatchHub.Gateway.Nmea;
using NodaTime.Text;

namespace DispatchHub.Gateway.Tests.Nmea;

public sealed class NmeaLogTests
{
    internal const string Rmc = "GPRMC,070005.50,A,4913.9860,N,02828.0920,E,10.0,90.0,040526,,,A";

    [Theory]
    [InlineData("NmeaSampleData.txt", 4469, 0, "2005-09-25T23:52:34Z 39.432837 -119.765590", "2005-09-26T02:56:32Z 39.441678 -119.769977")]
    [InlineData("bt451.log", 13, 4, "2009-12-09T15:25:05Z 55.797019 23.569022", "2009-12-09T14:33:08.5Z 55.780272 23.578346")]
    [InlineData("bu353-glonass.log", 9, 10, "2014-05-26T08:14:11Z 55.686592 37.621453", "2014-05-26T08:14:19Z 55.686622 37.621557")]
    [InlineData("nl2008u.log", 9, 0, "2015-10-10T09:12:32Z 48.217558 8.414495", "2015-10-10T09:34:53Z 48.220800 8.421882")]
    [InlineData("sl869.log", 8, 7, "2012-11-25T10:21:43Z -33.679553 151.290797", "2012-11-25T10:21:49Z -33.680232 151.291187")]
    [InlineData("mtk-3301.log", 4, 7, "2008-08-23T08:14:36Z 52.216369 6.885023", "2008-08-23T08:14:39Z 52.216364 6.885078")]
    [InlineData("april6_2019.log", 1, 1, "1999-08-22T00:02:31.42Z 48.483342 0.366693", "1999-08-22T00:02:31.42Z 48.483342 0.366693")]
    [InlineData(
        "gp-320fw-2019-04-07-coldboot.log", 1, 15,
        "2019-04-07T00:03:45.03Z 48.149988 11.584663", "2019-04-07T00:03:45.03Z 48.149988 11.584663")]
    public void A_real_log_gives_its_known_figures(string log, int valid, int noFix, string first, string last)
    {
        using var file = File.OpenRead(Needs.Shared($"formats/nmea/{log}"));

        var sentences = NmeaLog.Read(file).ToList();

        var fixes = sentences.OfType<Sentence.Fix>().ToList();
        Assert.Equal((valid, noFix), (fixes.Count, sentences.OfType<Sentence.NoFix>().Count()));
        foreach (var (fix, known) in new[] { (fixes[0], first.Split(' ')), (fixes[^1], last.Split(' ')) })
        {
            Assert.Equal(known[0], InstantPattern.ExtendedIso.Format(fix.Time));
            Assert.Equal(double.Parse(known[1], null), fix.Location.Lat, 1e-6);
            Assert.Equal(double.Parse(known[2], null), fix.Location.Lon, 1e-6);
        }
    }

    [Fact]
    public void A_fix_is_found_behind_a_cut_sentence_and_an_endless_one()
    {
        var sentences = Read($"$GPGSV,3,1$GPTXT,{new string('x', 100_000)}{Signed(Rmc)}");

        var fix = new Sentence.Fix(Ten + Duration.FromSeconds(5.5), new(49.2331, 28.4682), 18.52);
        Assert.Equal([new Sentence.Damaged(), new Sentence.Damaged(), fix], sentences);
    }

    [Theory]
    [InlineData("070005.50", "250005")]
    [InlineData("070005.50", "7005")]
    [InlineData("4913.9860", "4973.9860")]
    [InlineData("4913.9860", "9113.9860")]
    [InlineData("4913.9860", "")]
    [InlineData(",N,", ",E,")]
    [InlineData("040526", "300226")]
    [InlineData("040526", "2208-1")]
    public void A_fix_with_an_impossible_field_is_damaged(string sound, string wrong) =>
        Assert.IsType<Sentence.Damaged>(Assert.Single(Read(Signed(Rmc.Replace(sound, wrong)))));

    [Theory]
    [InlineData("")]
    [InlineData("*00")]
    public void A_fix_is_never_taken_without_its_checksum(string checksum) =>
        Assert.IsType<Sentence.Damaged>(Assert.Single(Read($"${Rmc}{checksum}\r\n")));

    [Fact]
    public void An_impossible_speed_costs_no_position() =>
        Assert.Null(Assert.IsType<Sentence.Fix>(Assert.Single(Read(Signed(Rmc.Replace(",10.0,", ",70005.0,"))))).SpeedKmh);

    [Fact]
    public void A_log_saved_as_UTF_16_reads_the_same() =>
        Assert.Equal(Read(Signed(Rmc)), new SentenceReader().Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Signed(Rmc))]));

    internal static string Signed(string body) => $"${body}*{body.Aggregate(0, (sum, next) => sum ^ next):X2}\r\n";

    private static List<Sentence> Read(string text) => new SentenceReader().Read(Encoding.ASCII.GetBytes(text));
}
