using System.ComponentModel;
using DispatchHub.Core;
using DispatchHub.Formats.Text;
using DispatchHub.Reports.Daily;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Reporting;

/// <summary>A report as it was asked for. The routes and the command share it, and its help.</summary>
internal sealed record ReportQuery
{
    public const string DayHelp = "The reporting day: 2026-05-04, today or yesterday.";
    public const string ToHelp = "The last day of a range, at most 92 days long.";
    public const string ShiftHelp = "day (08:00-20:00), night, or hours such as 06:00-14:00.";
    public const string LineHelp = "A line's id, as in stations.csv.";
    public const string DepartmentHelp = "A department's id, such as track.";
    public const string LangHelp = "en (the default) or uk.";
    public const string FullHelp = "Add the whole document to the JSON: every table, in words and figures.";

    [FromRoute(Name = "day"), Description(DayHelp)]
    public required string Day { get; init; }

    [FromQuery(Name = "to"), Description(ToHelp)]
    public string? To { get; init; }

    [FromQuery(Name = "shift"), Description(ShiftHelp)]
    public string? Shift { get; init; }

    [FromQuery(Name = "line"), Description(LineHelp)]
    public string? Line { get; init; }

    [FromQuery(Name = "department"), Description(DepartmentHelp)]
    public string? Department { get; init; }

    [FromQuery(Name = "lang"), Description(LangHelp)]
    public string? Lang { get; init; }

    public (ReportScope Scope, Language Language) Read(Wishes wishes)
    {
        var from = wishes.Day("day", Day);
        var to = string.IsNullOrWhiteSpace(To) ? from : wishes.Day("to", To);
        if (to < from)
            wishes.Refuse("to", "The range ends before it begins. Swap the two days.");
        else if (to >= from?.PlusDays(ReportScope.MostDays))
            wishes.Refuse("to", $"A report covers at most {ReportScope.MostDays} days. Ask for the range in parts.");

        var shift = string.IsNullOrWhiteSpace(Shift) ? null : Reports.Daily.Shift.Parse(Shift);
        if (shift is null && !string.IsNullOrWhiteSpace(Shift))
            wishes.Refuse("shift", $"{Shift.Quoted()} is not a shift. Say {ShiftHelp}");

        var (line, department, language) = (wishes.Line(Line), wishes.Department(Department), wishes.Language(Lang));
        wishes.ThrowIfRefused();
        return (new ReportScope(from!.Value, to!.Value) { Shift = shift, Line = line?.Id, Department = department }, language);
    }
}
