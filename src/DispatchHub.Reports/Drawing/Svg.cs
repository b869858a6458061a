using System.Globalization;
using System.Text;
using System.Xml;

namespace DispatchHub.Reports.Drawing;

/// <summary>Writes sheets one below another, at their true size. With no style or script, it shows under any content policy.</summary>
internal static class Svg
{
    private const string Namespace = "http://www.w3.org/2000/svg";

    public static byte[] Write(IReadOnlyList<Sheet> sheets, string title)
    {
        var (width, height) = (sheets.Max(sheet => sheet.Width), sheets.Sum(sheet => sheet.Height));
        using var file = new MemoryStream();
        using (var xml = XmlWriter.Create(file, new() { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = "" }))
        {
            xml.Open(
                "svg",
                ("width", $"{N(width / Sheet.PointsPerMm)}mm"),
                ("height", $"{N(height / Sheet.PointsPerMm)}mm"),
                ("viewBox", $"0 0 {N(width)} {N(height)}"),
                ("font-family", $"{Typeface.Family}, Arial, Helvetica, sans-serif"),
                ("fill", "none"),
                ("stroke-linejoin", "round"));
            xml.WriteElementString("title", Namespace, Typeface.OneLine(title));
            xml.Draw(new Patch(new(0, 0, width, height), Ink.Paper));
            var top = 0.0;
            foreach (var sheet in sheets)
            {
                xml.Open("g", ("transform", $"translate(0 {N(top)})"));
                foreach (var mark in sheet.Marks)
                    xml.Draw(mark);
                xml.WriteEndElement();
                top += sheet.Height;
            }

            xml.WriteEndElement();
        }

        return file.ToArray();
    }

    private static void Draw(this XmlWriter xml, Mark mark)
    {
        switch (mark)
        {
            case Stroke(var points, var pen):
                xml.Open(
                    "polyline",
                    ("points", string.Join(' ', points.Select(point => $"{N(point.X)},{N(point.Y)}"))),
                    ("stroke", Hex(pen.Colour)),
                    ("stroke-width", N(pen.Width)),
                    ("stroke-dasharray", pen.Dashes.Length == 0 ? null : string.Join(' ', pen.Dashes.Select(N))));
                break;
            case Patch(var box, var colour):
                xml.Open(
                    "rect",
                    ("x", N(box.Left)),
                    ("y", N(box.Top)),
                    ("width", N(box.Width)),
                    ("height", N(box.Height)),
                    ("fill", Hex(colour)));
                break;
            case Caption(var text, var at, var font, var anchor, var degrees):
                // The reader may lack the font, so words are held to the width that they were laid out at.
                var isWords = text.Any(char.IsLetter);
                xml.Open(
                    "text",
                    ("x", N(at.X)),
                    ("y", N(at.Y)),
                    ("font-size", N(font.Size)),
                    ("font-weight", font.Bold ? "600" : null),
                    ("fill", Hex(font.Colour)),
                    ("textLength", isWords ? N(font.WidthOf(text)) : null),
                    ("lengthAdjust", isWords ? "spacingAndGlyphs" : null),
                    ("text-anchor", anchor == Anchor.Start ? null : anchor.Id()),
                    ("transform", degrees == 0 ? null : $"rotate({N(degrees)} {N(at.X)} {N(at.Y)})"));
                xml.WriteString(text);
                break;
        }

        xml.WriteEndElement();
    }

    private static void Open(this XmlWriter xml, string element, params (string Name, string? Value)[] attributes)
    {
        xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes.Where(attribute => attribute.Value is not null))
            xml.WriteAttributeString(name, value);
    }

    private static string N(double number) => number.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Hex(int colour) => $"#{colour:x6}";
}
