using System.Globalization;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>Draws trains, with their numbers, minute digits, and the marks of where they start, end or branch off.</summary>
internal sealed class TrainLines(Plot plot, DateTimeZone zone)
{
    private const double MarkSize = 2.8;

    private static readonly double[] PlacesAlongHop = [0.5, 0.3, 0.7];

    public void DrawPlan(Leg leg, Pen pen) => plot.Line([.. leg.Hops.SelectMany(hop => new[] { StartOf(hop), EndOf(hop) })], pen);

    public void Draw(Leg leg, IReadOnlyList<Call> calls, Pen pen)
    {
        // Dashes run on along one stroke, so the line is broken only where it turns to dots.
        var points = Stay(leg.Visits[0]).ToList();
        foreach (var hop in leg.Hops)
        {
            points.Add(StartOf(hop));
            if (!hop.IsKnown)
            {
                plot.Line(points, pen);
                plot.Line([StartOf(hop), EndOf(hop)], pen.Dotted());
                points = [];
            }

            points.AddRange([EndOf(hop), .. Stay(hop.To)]);
        }

        plot.Line(points, pen);
        var (first, last) = (leg.Visits[0], leg.Visits[^1]);
        if (first.Call == 0 && calls[0].PlannedArrival is null)
            Terminus(Stay(first)[0], pen, pen.Colour);
        else if (first.Call == 0 || plot.Axis.Find(calls[first.Call - 1].Station) is null)
            Branch(Stay(first)[0], -1, leg.Hops[0].IsDownward ? -1 : 1, pen);

        if (last.Call == calls.Count - 1 && calls[^1].PlannedDeparture is null)
            Terminus(Stay(last)[1], pen, Ink.Paper);
        else if (last.Departure is not null && (last.Call == calls.Count - 1 || plot.Axis.Find(calls[last.Call + 1].Station) is null))
            Branch(Stay(last)[1], 1, leg.Hops[^1].IsDownward ? 1 : -1, pen);
    }

    /// <summary>Above the line on the first and last sections that the sheet shows, or on the nearest that have room.</summary>
    public void Number(Leg leg, Func<int, string> numberAtCall, Pen pen)
    {
        var shown = leg.Hops.Where(hop => plot.Cut(StartOf(hop), EndOf(hop)) is not null).ToList();
        var font = new Font(6, pen.Colour, Bold: true);
        var first = shown.FindIndex(hop => Along(hop, numberAtCall(hop.From.Call), font));
        if (first >= 0)
            _ = shown[(first + 1)..].FindLastIndex(hop => Along(hop, numberAtCall(hop.From.Call), font));
    }

    /// <summary>The last digit of each minute stands in the obtuse angle between the train's line and the station's.</summary>
    public void Digits(Leg leg, Pen pen)
    {
        var font = new Font(4.8, pen.Colour);
        void Digit(Instant time, double dx, double y, bool below) =>
            plot.Label(
                (time.InZone(zone).Minute % 10).ToString(CultureInfo.InvariantCulture),
                new(plot.XOf(time) + dx, below ? y + 1.4 + font.Height : y - 1.4),
                font);

        foreach (var hop in leg.Hops)
        {
            if (hop.From.Departure is { } departure && plot.Axis.Named.Contains(hop.From.Row))
                Digit(departure, -2.2, hop.StartY, below: hop.IsDownward);

            // A pass is written once, as its departure.
            var passes = hop != leg.Hops[^1] && hop.To.Departure - hop.To.Arrival < Duration.FromSeconds(20);
            if (hop.To.Arrival is { } arrival && !passes && plot.Axis.Named.Contains(hop.To.Row))
                Digit(arrival, 2.2, hop.EndY, below: !hop.IsDownward);
        }
    }

    private bool Along(Hop hop, string number, Font font)
    {
        var (from, to) = plot.Cut(StartOf(hop), EndOf(hop))!.Value;
        var angle = Math.Atan2(to.Y - from.Y, Math.Max(0.01, to.X - from.X));
        var (sin, cos) = Math.SinCos(angle);
        return PlacesAlongHop.Any(share => plot.Label(
            number,
            new(double.Lerp(from.X, to.X, share) + (1.5 * sin), double.Lerp(from.Y, to.Y, share) - (1.5 * cos)),
            font,
            double.RadiansToDegrees(angle)));
    }

    private Point StartOf(Hop hop) => new(plot.XOf(hop.From.Goes), hop.StartY);

    private Point EndOf(Hop hop) => new(plot.XOf(hop.To.Comes), hop.EndY);

    private Point[] Stay(Visit visit) =>
        [new(plot.XOf(visit.Comes), visit.Row.YOf(visit.Track)), new(plot.XOf(visit.Goes), visit.Row.YOf(visit.Track))];

    private void Terminus(Point at, Pen pen, int fill)
    {
        if (!plot.Shows(at.X))
            return;

        var mark = new Box(at.X - (MarkSize / 2), at.Y - (MarkSize / 2), MarkSize, MarkSize);
        plot.Sheet.Fill(mark, fill);
        plot.Sheet.Outline(mark, new(pen.Colour, 0.5));
    }

    private void Branch(Point at, int dx, int dy, Pen pen) =>
        plot.Line(
            [at, new(at.X + (dx * MarkSize), at.Y + (dy * MarkSize)), new(at.X + (dx * 2.2 * MarkSize), at.Y + (dy * MarkSize))],
            pen with { Dashes = [] });
}
