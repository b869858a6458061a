using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>Which executed graph to print, and on what.</summary>
/// <param name="Hours">How many one sheet holds: one of <see cref="SheetHours"/>.</param>
internal sealed record GraphRequest(Line Line, LocalDate Day, Paper Paper, int Hours, Language Language)
{
    public static IReadOnlyList<int> SheetHours { get; } = [6, 8, 12, 24];

    /// <summary>Null leaves it to the sheet. A scale at which the line would not fit is reduced.</summary>
    public double? MmPerKm { get; init; }

    /// <summary>Counted from 1; null for all.</summary>
    public int? OnlySheet { get; init; }

    /// <summary>As many hours as leave the minute digits room.</summary>
    public static int HoursFor(Paper paper) => paper.Name switch { "A4" => 6, "A3" => 12, _ => 24 };

    /// <summary>The reporting day, from a line of the grid. When the clocks change, the last sheet is an hour longer or shorter.</summary>
    public IReadOnlyList<Interval> Sheets(RailwaySettings settings)
    {
        var day = settings.SpanOfReportingDay(Day);
        var offGrid = Duration.FromMinutes(settings.ReportingDayEnds.PlusMinutes(1).Minute % 10);
        var edges = Enumerable.Range(0, 24 / Hours).Select(sheet => day.Start - offGrid + Duration.FromHours(sheet * Hours))
            .Append(day.End - offGrid)
            .ToList();
        return [.. edges.Zip(edges.Skip(1), (start, end) => new Interval(start, Instant.Max(end, start + Duration.FromHours(1))))];
    }
}
