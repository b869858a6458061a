using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>The ruling of the sheet, in the customary green: a line every 10 minutes, dashed at half hours and bold at hours.</summary>
internal static class Grid
{
    private static readonly Pen Fine = new(0xD5E6D7, 0.25);
    private static readonly Pen HalfHour = new(0xA9CBAF, 0.35, 2.5, 2);
    private static readonly Pen Hour = new(0x86B48F, 0.7);
    private static readonly Pen Station = new(0x5E9A6A, 0.5);
    private static readonly Font Clock = new(7.5, Bold: true);

    public static void Draw(Plot plot, Words words)
    {
        var (sheet, box) = (plot.Sheet, plot.Box);
        for (var time = plot.Span.Start; time <= plot.Span.End; time += Duration.FromMinutes(10))
        {
            var (x, local) = (plot.XOf(time), time.InZone(words.Railway.Zone));
            sheet.Line(x, box.Top, x, box.Bottom, local.Minute switch { 0 => Hour, 30 => HalfHour, _ => Fine });
            if (local.Minute != 0)
                continue;

            sheet.Write($"{local.Hour}", x, box.Top - 11, Clock, Anchor.Middle);
            sheet.Write($"{local.Hour}", x, box.Bottom + 16, Clock, Anchor.Middle);
            if ((local.Hour == 0 && time < plot.Span.End) || time == plot.Span.Start)
                sheet.Write(words.Date(local.Date).Text, x, box.Top - 21, new(6, Ink.Soft), Anchor.Middle);
        }

        foreach (var row in plot.Axis.Rows)
        {
            foreach (var y in new[] { row.Top, row.Bottom }.Distinct())
                sheet.Line(box.Left, y, box.Right, y, plot.Axis.Named.Contains(row) ? Station : Fine);
            foreach (var y in row.OpenTracks.Select(row.YOf))
                sheet.Line(box.Left, y, box.Right, y, Fine);
        }
    }
}
