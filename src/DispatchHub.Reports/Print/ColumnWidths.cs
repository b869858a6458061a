using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Print;

/// <summary>Shares a table's width among its columns. Figures are never broken; text gives way, the longest first.</summary>
internal static class ColumnWidths
{
    public const double Gap = 9;

    private const double LongestUnbrokenWord = 90;

    /// <summary>Each width includes the gap between columns.</summary>
    public static double[] Of(IReadOnlyList<ReportColumn> columns, IReadOnlyList<ReportRow> rows, double width, Font head, Font body)
    {
        var (least, most) = (new double[columns.Count], new double[columns.Count]);
        for (var i = 0; i < columns.Count; i++)
        {
            var texts = rows.Select(row => row.Cells[i].Text).Append("").ToList();
            var words = texts.SelectMany(text => text.Split(' ')).Max(body.WidthOf);
            least[i] = Gap + Math.Max(columns[i].Title.Split(' ').Max(head.WidthOf), Math.Min(words, LongestUnbrokenWord));
            most[i] = Math.Max(least[i], Gap + Math.Min(width, texts.Max(body.WidthOf)));
        }

        if (least.Sum() >= width)
            return [.. least.Select(column => column * width / least.Sum())];

        // Spare room goes to all columns alike, which also lets the headings of figures unfold.
        if (most.Sum() <= width)
            return [.. most.Select(column => column + ((width - most.Sum()) / columns.Count))];

        var cap = most.Max();
        while (Capped(least, most, cap).Sum() > width)
            cap -= 1;
        var capped = Capped(least, most, cap);
        return [.. capped.Select(column => column * width / capped.Sum())];
    }

    private static double[] Capped(double[] least, double[] most, double cap) =>
        [.. least.Zip(most, (low, high) => Math.Clamp(cap, low, high))];
}
