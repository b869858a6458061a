using System.ComponentModel;
using System.Globalization;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;
using DispatchHub.Reports.Graph;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Reporting;

/// <summary>A printed graph as it was asked for. The routes and the command share it, and its help.</summary>
internal sealed record GraphQuery(
    [FromQuery(Name = "line"), Description(ReportQuery.LineHelp + " By default, the first.")] string? Line,
    [FromQuery(Name = "day"), Description(ReportQuery.DayHelp + " By default, today.")] string? Day,
    [FromQuery(Name = "paper"), Description(GraphQuery.PaperHelp)] string? Paper,
    [FromQuery(Name = "hours"), Description(GraphQuery.HoursHelp)] string? Hours,
    [FromQuery(Name = "sheet"), Description(GraphQuery.SheetHelp)] string? Sheet,
    [FromQuery(Name = "scale"), Description(GraphQuery.ScaleHelp)] string? Scale,
    [FromQuery(Name = "lang"), Description(ReportQuery.LangHelp)] string? Lang)
{
    public const string PaperHelp = "The graph's paper: A4, A3, A2 (the default), A1 or A0.";
    public const string HoursHelp = "Hours on a sheet: 6, 8, 12 or 24. By default 6 on A4, 12 on A3, and otherwise 24.";
    public const string SheetHelp = "Only this sheet, counted from 1.";
    public const string ScaleHelp = "Millimetres to the km. By default 2 where that suits the paper, and otherwise what fills it.";

    public GraphRequest Read(Wishes wishes, RailwayHistory history)
    {
        var day = wishes.Day("day", string.IsNullOrWhiteSpace(Day) ? "today" : Day);
        var lines = history.Versions[^1].Railway.Lines;
        var line = string.IsNullOrWhiteSpace(Line) && lines.Count > 0 ? lines[0] : wishes.Line(Line);
        if (string.IsNullOrWhiteSpace(Line) && line is null)
            wishes.Refuse("line", "The railway has no line to draw. Give its stations a line and a km in stations.csv.");

        var paper = wishes.OneOf("paper", Paper, Reports.Drawing.Paper.All, size => size.Name) ?? Reports.Drawing.Paper.A2;
        var hours = Among(wishes, "hours", Hours, GraphRequest.SheetHours) ?? GraphRequest.HoursFor(paper);
        var sheet = Among(wishes, "sheet", Sheet, Enumerable.Range(1, 24 / hours));
        var scale = string.IsNullOrWhiteSpace(Scale) ? null : Written.Number(Scale);
        if (!string.IsNullOrWhiteSpace(Scale) && scale is not (>= 0.1 and <= 100))
            wishes.Refuse("scale", $"{Scale.Quoted()} is not a scale. Give the millimetres to the km, from 0.1 to 100.");

        var language = wishes.Language(Lang);
        wishes.ThrowIfRefused();
        return new GraphRequest(line!, day!.Value, paper, hours, language) { MmPerKm = scale, OnlySheet = sheet };
    }

    private static int? Among(Wishes wishes, string name, string? text, IEnumerable<int> choices) =>
        wishes.OneOf(name, text, choices.Select(choice => $"{choice}"), choice => choice) is { } number
            ? int.Parse(number, CultureInfo.InvariantCulture)
            : null;
}
