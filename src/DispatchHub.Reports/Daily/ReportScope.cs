using DispatchHub.Core.Railways;

namespace DispatchHub.Reports.Daily;

/// <summary>What a report is about: reporting days, both ends included, narrowed to a shift, a line or a department.</summary>
internal sealed record ReportScope(LocalDate From, LocalDate To)
{
    /// <summary>A report holds all its runs in memory. A quarter is the longest.</summary>
    public const int MostDays = 92;

    private const int TrendDays = 14;

    public Shift? Shift { get; init; }

    public string? Line { get; init; }

    public Department? Department { get; init; }

    public DateInterval Days => new(From, To);

    public bool IsOneDay => From == To;

    /// <summary>The daily report itself: the one that closes, and is filed.</summary>
    public bool IsWholeDay => this == Day(From);

    /// <summary>As many days again, just before.</summary>
    public DateInterval Before => new(From.PlusDays(-Days.Length), From.PlusDays(-1));

    public DateInterval MonthSoFar => new(To.With(DateAdjusters.StartOfMonth), To);

    public DateInterval Trend => IsOneDay ? new(LocalDate.Min(MonthSoFar.Start, To.PlusDays(1 - TrendDays)), To) : Days;

    /// <summary>The earlier days that the report is compared with.</summary>
    public DateInterval Background => new(LocalDate.Min(Before.Start, Trend.Start), Before.End);

    public static ReportScope Day(LocalDate day) => new(day, day);

    public ReportScope On(LocalDate day) => this with { From = day, To = day };

    public Interval SpanOf(LocalDate day, RailwaySettings settings) => Shift?.On(day, settings.Zone) ?? settings.SpanOfReportingDay(day);

    public Interval Span(RailwaySettings settings) => new(SpanOf(From, settings).Start, SpanOf(To, settings).End);
}
