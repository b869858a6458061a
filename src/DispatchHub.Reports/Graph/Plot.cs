using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>The time-distance field of one sheet. It cuts lines at the sheet's hours, and keeps labels from piling up.</summary>
internal sealed class Plot(Sheet sheet, StationAxis axis, Interval span, double left, double width)
{
    private const double CellSize = 24;

    /// <summary>How far labels may stand above the first station and below the last.</summary>
    private const double Fringe = 9;

    private readonly Dictionary<(int, int), List<Box>> labels = [];

    public Sheet Sheet => sheet;

    public StationAxis Axis => axis;

    public Interval Span => span;

    public Box Box { get; } = Box.Between(new(left, axis.Rows[0].Top), new(left + width, axis.Rows[^1].Bottom));

    public double XOf(Instant time) => left + ((time - span.Start) / span.Duration * width);

    public bool Shows(double x) => x >= Box.Left && x <= Box.Right;

    /// <summary>Null where the span lies outside the sheet.</summary>
    public Box? Area(Instant from, Instant to, double y1, double y2) =>
        from < span.End && to > span.Start
            ? Box.Between(new(XOf(Instant.Max(from, span.Start)), y1), new(XOf(Instant.Min(to, span.End)), y2))
            : null;

    /// <summary>The part of a segment that lies within the sheet's hours.</summary>
    public (Point From, Point To)? Cut(Point from, Point to)
    {
        if (Math.Max(from.X, to.X) < Box.Left || Math.Min(from.X, to.X) > Box.Right)
            return null;

        Point At(double x) => new(x, double.Lerp(from.Y, to.Y, (x - from.X) / (to.X - from.X)));
        Point Within(Point end) => Shows(end.X) ? end : At(Math.Clamp(end.X, Box.Left, Box.Right));

        return (Within(from), Within(to));
    }

    public void Line(IReadOnlyList<Point> points, Pen pen)
    {
        var shown = points.Zip(points.Skip(1), Cut).OfType<(Point From, Point To)>()
            .SelectMany(part => new[] { part.From, part.To }).ToList();
        if (shown.Count > 1)
            sheet.Line([.. shown.Where((point, i) => i == 0 || i == shown.Count - 1 || point != shown[i - 1])], pen);
    }

    /// <summary>Writes the text centred on a point of its baseline, unless another label is there. Says whether it did.</summary>
    public bool Label(string text, Point at, Font font, double degrees = 0, int? backing = null)
    {
        var (length, field) = (font.WidthOf(text), Box with { Top = Box.Top - Fringe, Height = Box.Height + (2 * Fringe) });
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));

        // A slanted label is covered by a chain of squares along it.
        var links = (int)Math.Ceiling(length / font.Height);
        List<Box> boxes = degrees == 0
            ? [new(at.X - (length / 2) - 0.3, at.Y - font.Height - 0.6, length + 0.6, font.Height + 1.6)]
            : [.. Enumerable.Range(0, links).Select(link => ((link + 0.5) / links * length) - (length / 2)).Select(along => new Box(
                at.X + (along * cos) + ((sin - 1) * font.Height / 2),
                at.Y + (along * sin) - ((cos + 1) * font.Height / 2),
                font.Height, font.Height))];
        if (!boxes.TrueForAll(box => field.Contains(box) && !CellsUnder(box).Any(cell => cell.Exists(box.Overlaps))))
            return false;

        foreach (var box in boxes)
            CellsUnder(box).ToList().ForEach(cell => cell.Add(box));
        if (backing is { } colour)
            boxes.ForEach(box => sheet.Fill(box, colour));
        sheet.Write(text, at.X, at.Y, font, Anchor.Middle, degrees);
        return true;
    }

    private IEnumerable<List<Box>> CellsUnder(Box box)
    {
        for (var x = (int)(box.Left / CellSize); x <= box.Right / CellSize; x++)
        {
            for (var y = (int)(box.Top / CellSize); y <= box.Bottom / CellSize; y++)
                yield return labels.TryGetValue((x, y), out var cell) ? cell : labels[(x, y)] = [];
        }
    }
}
