using DispatchHub.Core.Runs;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>On the left, what the timetable gives each section; on the right, what ran over it in the sheet's hours.</summary>
internal sealed class SideTables(Plot plot, Words words, IReadOnlyList<DrawnRun> trains)
{
    public const double LeftWidth = (4 * Narrow) + (3 * Wide) + NameWidth;
    public const double RightWidth = NameWidth + Wide + (6 * Narrow);

    private const double Narrow = 17, Wide = 25, NameWidth = 68, HeadHeight = 32;

    private static readonly Font Head = new(5, Ink.Soft);
    private static readonly Font Figure = new(6);
    private static readonly Font Name = new(7, Bold: true);
    private static readonly Pen Rule = new(Ink.Rule, 0.4);

    private IReadOnlyList<StationRow> Rows => plot.Axis.Rows;

    public void Draw()
    {
        var planned = Crossings(train => train.Planned, new(Instant.MinValue, null));
        var executed = Crossings(train => train.Executed, plot.Span);
        var named = NamedRows();
        var x = plot.Box.Left - LeftWidth;
        x = ByDirection(x, words["Passenger,|run time, min", "Пасаж.,|час ходу, хв"], planned, true, MedianMinutes);
        x = ByDirection(x, words["Freight,|run time, min", "Вантажні,|час ходу, хв"], planned, false, MedianMinutes);
        x = Sections(x, Wide, words["Main|tracks", "Головних|колій"], section => $"{LowerKm(section).Station.MainTracks}");
        x = Sections(x, Wide, words["Length,|km", "Відстань,|км"], section => words.Number(KmOf(section), 1).Text);
        x = Stations(x, named, words["km", "км"], row => words.Number(row.Station.Km, 1).Text);
        Names(x + NameWidth - 3, -1, named);

        Names(plot.Box.Right + 3, 1, named);
        x = Stations(plot.Box.Right + NameWidth, named, words["Station|tracks", "Колій на|станції"], TrackCount);
        x = ByDirection(x, words["Passenger|trains", "Пасаж.|поїздів"], executed, true, crossings => $"{crossings.Count}");
        x = ByDirection(x, words["Other|trains", "Інших|поїздів"], executed, false, crossings => $"{crossings.Count}");
        x = ByDirection(x, words["Technical|speed, km/h", "Техн. швидк.,|км/год"], executed, null, Speed);
        plot.Sheet.Line(x, plot.Box.Top - HeadHeight, x, plot.Box.Bottom, Rule);
    }

    /// <summary>By section. A train that skips stations has its time spread by distance.</summary>
    private ILookup<int, Crossing> Crossings(Func<DrawnRun, IEnumerable<Leg>> legsOf, Interval span) =>
        (from train in trains
         from hop in legsOf(train).SelectMany(leg => leg.Hops)
         where hop.Km > 0 && span.Contains(hop.From.Goes)
         from section in Enumerable.Range(Math.Min(hop.From.Row.Index, hop.To.Row.Index), Math.Abs(hop.To.Row.Index - hop.From.Row.Index))
         select new Crossing(section, train.Run, hop.IsDownward, KmOf(section), (hop.To.Comes - hop.From.Goes).TotalMinutes * KmOf(section) / hop.Km))
        .ToLookup(crossing => crossing.Section);

    private string MedianMinutes(List<Crossing> crossings) =>
        words.Number(crossings.Select(crossing => crossing.Minutes).Order().ElementAt(crossings.Count / 2)).Text;

    private string Speed(List<Crossing> crossings) =>
        words.Number(crossings.Sum(crossing => crossing.Minutes) is > 0 and var minutes ? 60 * crossings.Sum(crossing => crossing.Km) / minutes : null).Text;

    private string TrackCount(StationRow row) =>
        Math.Max(row.OpenTracks.Count, words.Railway.TracksOf(row.Station.Code).Count()) is > 0 and var count ? $"{count}" : "";

    private double KmOf(int section) => Math.Abs(Rows[section + 1].Station.Km - Rows[section].Station.Km);

    private StationRow LowerKm(int section) => Rows[section].Station.Km <= Rows[section + 1].Station.Km ? Rows[section] : Rows[section + 1];

    /// <summary>Where stations crowd, the ends of the line and those with most stops keep their names.</summary>
    private List<StationRow> NamedRows()
    {
        var stops = trains.SelectMany(train => train.Run.Calls).Where(call => !call.IsPlannedPass).ToLookup(call => call.Station);
        var named = new List<StationRow>();
        foreach (var row in Rows.OrderByDescending(row => (row.Index == 0 || row.Index == Rows.Count - 1, stops[row.Station.Code].Count())))
        {
            if (named.TrueForAll(other => Math.Abs(other.Middle - row.Middle) >= Name.Size))
                named.Add(row);
        }

        return named;
    }

    private double ByDirection(double x, string title, ILookup<int, Crossing> crossings, bool? people, Func<List<Crossing>, string> figure)
    {
        Heading(x, 2 * Narrow, title, plot.Box.Top - HeadHeight + 6);
        foreach (var downward in new[] { true, false })
        {
            x = Sections(x, Narrow, $"||{(downward ? words["odd", "неп."] : words["even", "пар."])}", section =>
                crossings[section].Where(crossing => crossing.IsDownward == downward && (people ?? crossing.CarriesPeople) == crossing.CarriesPeople)
                    .ToList() is [_, ..] some ? figure(some) : "",
                ruledFrom: downward ? HeadHeight : HeadHeight - 14);
        }

        return x;
    }

    private double Sections(double x, double width, string title, Func<int, string> figure, double ruledFrom = HeadHeight)
    {
        Column(x, width, title, ruledFrom);
        foreach (var row in Rows)
            plot.Sheet.Line(x, row.Middle, x + width, row.Middle, Rule);
        foreach (var (upper, lower) in Rows.Zip(Rows.Skip(1)).Where(ends => ends.Second.Middle - ends.First.Middle > Figure.Size))
            plot.Sheet.Write(figure(upper.Index), x + (width / 2), ((upper.Middle + lower.Middle) / 2) + (Figure.Height / 2), Figure, Anchor.Middle);
        return x + width;
    }

    private double Stations(double x, List<StationRow> named, string title, Func<StationRow, string> figure)
    {
        Column(x, Wide, title, HeadHeight);
        foreach (var row in named)
            plot.Sheet.Write(figure(row), x + Wide - 3, row.Middle + (Figure.Height / 2), Figure, Anchor.End);
        return x + Wide;
    }

    /// <param name="away">-1 where the names stand to the left of the plot, 1 to its right.</param>
    private void Names(double x, int away, List<StationRow> named)
    {
        var anchor = away < 0 ? Anchor.End : Anchor.Start;
        foreach (var row in named)
        {
            var indent = row.OpenTracks.Count > 0 ? 9 : 0;
            plot.Sheet.Write(Name.Fit(row.Station.Station.Name, NameWidth - 5 - indent), x + (away * indent), row.Middle + (Name.Height / 2), Name, anchor);
            foreach (var track in row.OpenTracks)
                plot.Sheet.Write(Head.Fit(track, indent), x, row.YOf(track) + (Head.Height / 2), Head, anchor);
        }
    }

    private void Column(double x, double width, string title, double ruledFrom)
    {
        plot.Sheet.Line(x, plot.Box.Top - ruledFrom, x, plot.Box.Bottom, Rule);
        Heading(x, width, title, plot.Box.Top - HeadHeight + 6);
    }

    /// <summary>A bar in the title starts a new line.</summary>
    private void Heading(double x, double width, string title, double baseline)
    {
        foreach (var (index, text) in title.Split('|').Index())
            plot.Sheet.Write(text, x + (width / 2), baseline + (index * 7), Head, Anchor.Middle);
    }

    private sealed record Crossing(int Section, Run Run, bool IsDownward, double Km, double Minutes)
    {
        public bool CarriesPeople => Run.Category.CarriesPeople;
    }
}
