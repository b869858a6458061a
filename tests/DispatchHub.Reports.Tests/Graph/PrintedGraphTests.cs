using System.Xml.Linq;
using DispatchHub.Core;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Drawing;
using DispatchHub.Reports.Graph;

namespace DispatchHub.Reports.Tests.Graph;

public sealed class PrintedGraphTests
{
    private static readonly GraphRequest Main =
        new(ReportedDay.Railway.FindLine("main")!, ReportedDay.Date, Paper.A2, 24, Language.English);

    [Theory]
    [InlineData("A4", 6, 297)]
    [InlineData("A3", 8, 420)]
    [InlineData("A1", 12, 841)]
    [InlineData("A0", 24, 1189)]
    public async Task A_day_takes_as_many_sheets_as_its_hours_need(string paper, int hours, int widthMm)
    {
        var graph = Graph(Main with { Paper = Paper.All.Single(size => size.Name == paper), Hours = hours });

        Assert.Equal($"{widthMm}mm", XDocument.Load(new MemoryStream(graph.ToSvg())).Root!.Attribute("width")!.Value);
        Assert.Equal(24 / hours, (await PdfText.OfAsync(graph.ToPdf())).Count(letter => letter == '\f'));
    }

    [Fact]
    public void When_the_clocks_go_back_the_last_sheet_takes_the_extra_hour() =>
        Assert.Equal(
            [8, 8, 9],
            (Main with { Day = new(2026, 10, 25), Hours = 8 }).Sheets(ReportedDay.Railway.Settings)
                .Select(span => span.Duration.TotalHours));

    [Fact]
    public void Stations_are_spaced_by_distance_with_odd_trains_running_downward()
    {
        var captions = Captions(Main with { MmPerKm = 2 });

        double MmOf(string name) => captions.First(caption => caption.Text == name).At.Y / Sheet.PointsPerMm;

        Assert.Equal(20, MmOf(ReportedDay.Markup) - MmOf("Їжакевичі"), 3);
        Assert.Equal(60, MmOf("Ґрунь") - MmOf("Їжакевичі"), 3);
        Assert.All(captions.Where(caption => caption.Text == "101"), number => Assert.InRange(number.Degrees, 1, 90));
        Assert.All(captions.Where(caption => caption.Text == "102"), number => Assert.InRange(number.Degrees, -90, -1));
    }

    [Fact]
    public void A_train_has_its_number_twice_and_its_minute_digits_in_the_obtuse_angles()
    {
        var sheet = Graph(Main, [.. ReportedDay.Ran("101", null, "A - 10:01", "B 10:13 10:26", "C 10:44 -")]).Sheets()[0];
        var line = sheet.Marks.OfType<Stroke>().First(stroke => stroke.Pen == Pens.Passenger && stroke.Points.Count > 3)
            .Points.Distinct().ToList();
        var red = sheet.Marks.OfType<Caption>().Where(caption => caption.Font.Colour == Ink.Red).ToList();

        Assert.Equal(["101", "101", "1", "3", "6", "4"], red.Select(caption => caption.Text));

        // Running downward, a departure is written below and to the left, and an arrival above and to the right.
        Assert.Equal(
            [(-1, 1), (1, -1), (-1, 1), (1, -1)],
            red[2..].Zip(line, (digit, at) => (Math.Sign(digit.At.X - at.X), Math.Sign(digit.At.Y - at.Y))));
    }

    [Fact]
    public void A_stretch_across_an_unknown_time_is_dotted()
    {
        var sheet = Graph(Main, [.. ReportedDay.Ran("101", null, "A - 10:00", "C 10:30 -")]).Sheets()[0];

        Assert.Single(sheet.Marks.OfType<Stroke>(), stroke => stroke.Pen.Colour == Ink.Red && stroke.Pen.Dashes.Length > 0);
    }

    [Fact]
    public void Windows_restrictions_and_causes_are_drawn_in_place_and_other_lines_trains_are_not()
    {
        var afternoon = new Interval(ReportedDay.At("13:00"), ReportedDay.At("15:00"));
        var texts = Captions(
            Main,
            [
                .. ReportedDay.Events(),
                new WindowGranted(new("desk", 5, ReportedDay.At("08:00")), "w1", "A", "B", afternoon, "track"),
                new SpeedRestricted(new("desk", 6, ReportedDay.At("08:00")), "r1", "main", 20, 22, 40, afternoon),
            ]).ConvertAll(caption => caption.Text);

        Assert.Contains("Window П", texts);
        Assert.Contains("40 km/h", texts);
        Assert.Contains(texts, text => text.StartsWith("+14 В: ", StringComparison.Ordinal));
        Assert.DoesNotContain("6001", texts);
    }

    [Fact]
    public void A_train_that_runs_off_the_sheet_is_cut_at_its_edge()
    {
        var strokes = Graph(Main).Sheets()[0].Marks.OfType<Stroke>().ToList();

        var freight = strokes.First(stroke => stroke.Pen == Pens.Freight);

        Assert.Equal(Paper.A2.Long - 24 - SideTables.RightWidth, freight.Points[^1].X, 3);
    }

    [Fact]
    public void On_a_crowded_line_no_name_covers_another()
    {
        var halts = Enumerable.Range(1, 290).Select(n => new LineStation(new($"H{n}", $"Halt {n}"), (n / 10.0) + 0.05, 1));
        var crowded = new Line("main", [.. Main.Line.Stations.Concat(halts).OrderBy(station => station.Km)]);

        var names = Captions(Main with { Line = crowded, Paper = Paper.A4, OnlySheet = 1 })
            .Where(caption => caption is { Anchor: Anchor.End, Font.Bold: true }).ToList();

        Assert.Contains(names, name => name.Text == ReportedDay.Markup);
        Assert.All(names.Zip(names.Skip(1)), pair => Assert.True(pair.Second.At.Y - pair.First.At.Y >= pair.First.Font.Size));
    }

    [Fact]
    public void Markup_in_a_name_stays_text_in_the_svg()
    {
        var svg = XDocument.Load(new MemoryStream(Graph(Main).ToSvg()));

        Assert.Contains(svg.Descendants(), element => element.Name.LocalName == "text" && element.Value == ReportedDay.Markup);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "b" or "style" or "script");
    }

    private static ExecutedGraph Graph(GraphRequest request, IReadOnlyList<RailEvent>? events = null) =>
        new(request, ReportedDay.Railway, ReportedDay.Accounts(events ?? ReportedDay.Events()));

    private static List<Caption> Captions(GraphRequest request, IReadOnlyList<RailEvent>? events = null) =>
        [.. Graph(request, events).Sheets().Single().Marks.OfType<Caption>()];
}
