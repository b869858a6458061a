using System.Collections.Concurrent;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace DispatchHub.Reports.Drawing;

/// <summary>The embedded Roboto, which has Cyrillic and figures of one width. Print never depends on the machine's fonts.</summary>
internal static class Typeface
{
    public const string Family = "Roboto";

    private const double MeasuredSize = 100;

    private static readonly ConcurrentDictionary<(Rune, bool), double> Widths = new();

    static Typeface() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    /// <summary>PDFsharp's fonts are shared by the whole process, and are not safe for concurrent use.</summary>
    public static Lock Gate { get; } = new();

    public static XFont For(double size, bool bold) =>
        new(Family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular, new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode));

    public static double WidthOf(this Font font, string text)
    {
        var width = 0.0;
        foreach (var letter in text.EnumerateRunes())
            width += Widths.GetOrAdd((letter, font.Bold), Measure);
        return width * font.Size / MeasuredSize;
    }

    /// <summary>Makes spaces of line ends and of all else that XML or a font cannot hold.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(letter => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : $"{letter}"));

    /// <summary>Cuts the text short with an ellipsis, if it must.</summary>
    public static string Fit(this Font font, string text, double width) =>
        font.WidthOf(text) <= width + 0.01 ? text : $"{text[..font.LettersWithin(text, width - font.WidthOf("…"))].TrimEnd()}…";

    /// <summary>Breaks at spaces, and within a word that is wider than the line.</summary>
    public static IReadOnlyList<string> Wrap(this Font font, string text, double width, int mostLines)
    {
        var (lines, rest) = (new List<string>(), OneLine(text).Trim(' '));
        while (lines.Count < mostLines - 1 && font.LettersWithin(rest, width) is var fitting && fitting < rest.Length)
        {
            var end = rest.LastIndexOf(' ', fitting) is > 0 and var space ? space : Math.Max(1, fitting);
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart(' ');
        }

        return [.. lines, font.Fit(rest, width)];
    }

    private static int LettersWithin(this Font font, string text, double width)
    {
        var length = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            width -= Widths.GetOrAdd((letter, font.Bold), Measure) * font.Size / MeasuredSize;
            if (width < -0.01)
                break;
            length += letter.Utf16SequenceLength;
        }

        return length;
    }

    private static double Measure((Rune Letter, bool Bold) glyph)
    {
        lock (Gate)
        {
            using var ruler = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);
            return ruler.MeasureString(OneLine(glyph.Letter.ToString()), For(MeasuredSize, glyph.Bold)).Width;
        }
    }

    private sealed class EmbeddedFonts : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
            new(bold ? "Roboto-Medium.ttf" : "Roboto-Regular.ttf");

        public byte[] GetFont(string faceName)
        {
            using var font = typeof(Typeface).Assembly.GetManifestResourceStream(faceName)!;
            var bytes = new byte[font.Length];
            font.ReadExactly(bytes);
            return bytes;
        }
    }
}
