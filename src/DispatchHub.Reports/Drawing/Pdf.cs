using DispatchHub.Core;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace DispatchHub.Reports.Drawing;

/// <summary>Writes sheets as the pages of a PDF, with the glyphs that they use embedded.</summary>
internal static class Pdf
{
    public static byte[] Write(IEnumerable<Sheet> sheets, string title, Language language)
    {
        lock (Typeface.Gate)
        {
            using var document = new PdfDocument { Language = language.Code() };
            (document.Info.Title, document.Info.Creator) = (Typeface.OneLine(title), "DispatchHub");
            document.Options.CompressContentStreams = true;
            var fonts = new Dictionary<(double, bool), XFont>();
            foreach (var sheet in sheets)
            {
                var page = document.AddPage();
                (page.Width, page.Height) = (XUnit.FromPoint(sheet.Width), XUnit.FromPoint(sheet.Height));
                using var canvas = XGraphics.FromPdfPage(page);
                foreach (var mark in sheet.Marks)
                    Draw(canvas, mark, fonts);
            }

            using var file = new MemoryStream();
            document.Save(file);
            return file.ToArray();
        }
    }

    private static void Draw(XGraphics canvas, Mark mark, Dictionary<(double, bool), XFont> fonts)
    {
        switch (mark)
        {
            case Stroke stroke:
                canvas.DrawLines(PenOf(stroke.Pen), [.. stroke.Points.Select(point => new XPoint(point.X, point.Y))]);
                break;
            case Patch(var box, var colour):
                canvas.DrawRectangle(new XSolidBrush(ColourOf(colour)), box.Left, box.Top, box.Width, box.Height);
                break;
            case Caption(var text, var at, var font, var anchor, var degrees):
                if (!fonts.TryGetValue((font.Size, font.Bold), out var face))
                    face = fonts[(font.Size, font.Bold)] = Typeface.For(font.Size, font.Bold);
                var upright = degrees == 0 ? null : canvas.Save();
                if (upright is not null)
                    canvas.RotateAtTransform(degrees, new XPoint(at.X, at.Y));
                var lead = anchor switch { Anchor.Start => 0, Anchor.Middle => font.WidthOf(text) / 2, _ => font.WidthOf(text) };
                canvas.DrawString(text, face, new XSolidBrush(ColourOf(font.Colour)), at.X - lead, at.Y);
                if (upright is not null)
                    canvas.Restore(upright);
                break;
        }
    }

    private static XPen PenOf(Pen pen)
    {
        var drawn = new XPen(ColourOf(pen.Colour), pen.Width) { LineJoin = XLineJoin.Round };

        // PDFsharp measures dashes in line widths.
        if (pen.Dashes.Length > 0)
            drawn.DashPattern = [.. pen.Dashes.Select(length => length / pen.Width)];
        return drawn;
    }

    private static XColor ColourOf(int rgb) => XColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
}
