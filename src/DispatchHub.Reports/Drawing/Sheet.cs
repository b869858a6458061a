namespace DispatchHub.Reports.Drawing;

/// <summary>A place on a sheet, in points from its top left corner.</summary>
internal readonly record struct Point(double X, double Y);

internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public static Box Between(Point a, Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));

    public bool Overlaps(Box other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Contains(Box other) => Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;
}

/// <param name="Colour">0xRRGGBB.</param>
/// <param name="Dashes">Lengths of dash and gap by turns, in points.</param>
internal sealed record Pen(int Colour, double Width, params double[] Dashes);

internal sealed record Font(double Size, int Colour = Ink.Text, bool Bold = false)
{
    /// <summary>From one baseline to the next.</summary>
    public double Leading => Size * 1.3;

    /// <summary>Of capitals and digits.</summary>
    public double Height => Size * 0.71;
}

internal enum Anchor
{
    Start,
    Middle,
    End,
}

internal abstract record Mark;

internal sealed record Stroke(IReadOnlyList<Point> Points, Pen Pen) : Mark;

internal sealed record Patch(Box Box, int Colour) : Mark;

/// <param name="At">On the baseline.</param>
/// <param name="Degrees">Clockwise, about <paramref name="At"/>.</param>
internal sealed record Caption(string Text, Point At, Font Font, Anchor Anchor, double Degrees) : Mark;

/// <summary>One page of marks, later ones on top. SVG and PDF are both written from it.</summary>
internal sealed class Sheet(double width, double height)
{
    public const double PointsPerMm = 72 / 25.4;

    private readonly List<Mark> marks = [];

    public double Width => width;

    public double Height => height;

    public IReadOnlyList<Mark> Marks => marks;

    public void Line(double x1, double y1, double x2, double y2, Pen pen) => Line([new(x1, y1), new(x2, y2)], pen);

    public void Line(IReadOnlyList<Point> points, Pen pen) => marks.Add(new Stroke(points, pen));

    /// <summary>Viewers show a box of no area as a hairline, so it is left out.</summary>
    public void Fill(Box box, int colour)
    {
        if (box.Width * box.Height > 0)
            marks.Add(new Patch(box, colour));
    }

    public void Outline(Box box, Pen pen) =>
        Line(
            [
                new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom),
                new(box.Left, box.Bottom), new(box.Left, box.Top),
            ],
            pen);

    public void Write(string text, double x, double y, Font font, Anchor anchor = Anchor.Start, double degrees = 0)
    {
        if (text != "")
            marks.Add(new Caption(Typeface.OneLine(text), new(x, y), font, anchor, degrees));
    }
}
