using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Print;

/// <summary>Upright A4 pages, filled from the top down.</summary>
internal sealed class Galley
{
    public const double Margin = 40;

    public static readonly Font Heading = new(11, Ink.Navy, Bold: true);
    public static readonly Font Small = new(7, Ink.Soft);

    private const double Foot = 48;

    private readonly List<Sheet> pages = [];

    public Galley() => TurnPage();

    public static double Width => Paper.A4.Short - (2 * Margin);

    public IReadOnlyList<Sheet> Pages => pages;

    public Sheet Page => pages[^1];

    /// <summary>The top of the free space.</summary>
    public double Y { get; set; }

    public void TurnPage()
    {
        pages.Add(new Sheet(Paper.A4.Short, Paper.A4.Long));
        Y = Margin;
    }

    public bool HasRoom(double height) => Y + height <= Page.Height - Foot;

    /// <summary>Turns the page unless this much fits on it, and says whether it did.</summary>
    public bool MakeRoom(double height)
    {
        if (HasRoom(height))
            return false;
        TurnPage();
        return true;
    }

    public void Paragraph(string text, Font font, double left = Margin, double? width = null)
    {
        foreach (var line in font.Wrap(text, width ?? Width, mostLines: 6))
        {
            MakeRoom(font.Leading);
            Page.Write(line, left, Y + font.Size, font);
            Y += font.Leading;
        }
    }
}
