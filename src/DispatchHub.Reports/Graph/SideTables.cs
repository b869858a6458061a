using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>On the left, what the timetable gives each stretch; on the right, what ran over it in the sheet's hours.</summary>
internal sealed class SideTables(Plot plot, Words words, IReadOnlyList<DrawnRun> trains)
{
    public const double LeftWidth = (4 * Narrow) + (3 * Wide) + NameWidth;
    public const double RightWidth = NameWidth + Wide + (6 * Narrow);

    private const double Narrow = 17, Wide = 25, NameWidth = 68, HeadHeight = 32;

    private static readonly Font Head = new(5, Ink.Soft);
    private static readonly Font Figure = new(6);
    private static readonly Font Name = new(7, Bold: true);
    private static readonly Pen Rule = new(Ink.Rule, 0.4);

    private readonly IReadOnlyList<Stretch> stretches = Stretch.Along(plot.Axis);

    /// <summary>Where the next column begins.</summary>
    private double x;

    public void Draw()
    {
        var planned = Passages(train => train.Planned, _ => true);
        x = plot.Box.Left - LeftWidth;
        ByDirection(words["Passenger,|run time, min", "Пасаж.,|час ходу, хв"], planned, CarriesPeople, MedianMinutes);
        ByDirection(words["Freight,|run time, min", "Вантажні,|час ходу, хв"], planned, CarriesFreight, MedianMinutes);
        ByStretch(Wide, words["Main|tracks", "Головних|колій"], stretch => $"{stretch.MainTracks}");
        ByStretch(Wide, words["Length,|km", "Відстань,|км"], stretch => words.Number(stretch.Km, 1).Text);
        ByStation(words["km", "км"], row => words.Number(row.Station.Km, 1).Text);
        Names(plot.Box.Left - 3, Anchor.End);

        var executed = Passages(train => train.Executed, plot.Span.Contains);
        Names(plot.Box.Right + 3, Anchor.Start);
        x = plot.Box.Right + NameWidth;
        ByStation(words["Station|tracks", "Колій на|станції"], TrackCount);
        ByDirection(words["Passenger|trains", "Пасаж.|поїздів"], executed, CarriesPeople, some => $"{some.Count}");
        ByDirection(words["Other|trains", "Інших|поїздів"], executed, passage => !CarriesPeople(passage), some => $"{some.Count}");
        ByDirection(words["Technical|speed, km/h", "Техн. швидк.,|км/год"], executed, _ => true, Speed);
        Column(0, "", HeadHeight);
    }

    private ILookup<Stretch, Passage> Passages(Func<DrawnRun, IEnumerable<Leg>> legsOf, Func<Instant, bool> counts) =>
        (from stretch in stretches
         from train in trains
         from passage in stretch.Passages(train.Run, legsOf(train))
         where counts(passage.Began)
         select (stretch, passage)).ToLookup(pair => pair.stretch, pair => pair.passage);

    private static bool CarriesPeople(Passage passage) => passage.Run.Category.CarriesPeople;

    private static bool CarriesFreight(Passage passage) => passage.Run.Category.Group == ReportGroup.Freight;

    private string MedianMinutes(List<Passage> passages) =>
        words.Number(passages.Select(passage => passage.Minutes).Order().ElementAt(passages.Count / 2)).Text;

    private string Speed(List<Passage> passages)
    {
        var hours = passages.Sum(passage => passage.Minutes) / 60;
        return words.Number(hours > 0 ? passages.Sum(passage => passage.Km) / hours : null).Text;
    }

    private string TrackCount(StationRow row) =>
        Math.Max(row.OpenTracks.Count, words.Railway.TracksOf(row.Station.Code).Count()) is > 0 and var count ? $"{count}" : "";

    private void ByDirection(
        string title, ILookup<Stretch, Passage> passages, Func<Passage, bool> counts, Func<List<Passage>, string> figure)
    {
        string Of(Stretch stretch, bool downward) =>
            passages[stretch].Where(passage => passage.IsDownward == downward && counts(passage)).ToList() is [_, ..] some
                ? figure(some)
                : "";

        Heading(2 * Narrow, title);
        ByStretch(Narrow, words["||odd", "||неп."], stretch => Of(stretch, downward: true));
        ByStretch(Narrow, words["||even", "||пар."], stretch => Of(stretch, downward: false), ruledFrom: HeadHeight / 2);
    }

    private void ByStretch(double width, string title, Func<Stretch, string> figure, double ruledFrom = HeadHeight)
    {
        Column(width, title, ruledFrom);
        foreach (var row in plot.Axis.Named)
            plot.Sheet.Line(x, row.Middle, x + width, row.Middle, Rule);
        foreach (var stretch in stretches)
            Write(figure(stretch), x + (width / 2), (stretch.Upper.Middle + stretch.Lower.Middle) / 2, Figure, Anchor.Middle);
        x += width;
    }

    private void ByStation(string title, Func<StationRow, string> figure)
    {
        Column(Wide, title, HeadHeight);
        foreach (var row in plot.Axis.Named)
            Write(figure(row), x + Wide - 3, row.Middle, Figure, Anchor.End);
        x += Wide;
    }

    private void Names(double edge, Anchor anchor)
    {
        foreach (var row in plot.Axis.Named)
        {
            var indent = row.OpenTracks.Count > 0 ? 9 : 0;
            var name = Name.Fit(row.Station.Station.Name, NameWidth - 5 - indent);
            Write(name, anchor == Anchor.End ? edge - indent : edge + indent, row.Middle, Name, anchor);
            foreach (var track in row.OpenTracks)
                Write(Head.Fit(track, indent), edge, row.YOf(track), Head, anchor);
        }
    }

    private void Column(double width, string title, double ruledFrom)
    {
        plot.Sheet.Line(x, plot.Box.Top - ruledFrom, x, plot.Box.Bottom, Rule);
        Heading(width, title);
    }

    /// <summary>A bar in the title starts a new line.</summary>
    private void Heading(double width, string title)
    {
        foreach (var (index, text) in title.Split('|').Index())
            Write(text, x + (width / 2), plot.Box.Top - HeadHeight + 4 + (index * 7), Head, Anchor.Middle);
    }

    private void Write(string text, double at, double middle, Font font, Anchor anchor) =>
        plot.Sheet.Write(text, at, middle + (font.Height / 2), font, anchor);
}
