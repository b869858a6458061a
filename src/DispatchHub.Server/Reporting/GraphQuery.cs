using System.ComponentModel;
using System.Globalization;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;
using DispatchHub.Reports.Graph;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Reporting;

/// <summary>A printed graph as it was asked for. The routes and the command share it, and its help.</summary>
internal sealed record GraphQuery
{
    public const string PaperHelp = "The graph's paper: A4, A3, A2 (the default), A1 or A0.";
    public const string HoursHelp = "Hours on a sheet: 6, 8, 12 or 24. By default 6 on A4, 12 on A3, and otherwise 24.";
    public const string SheetHelp = "Only this sheet, counted from 1.";
    public const string StationsHelp = "Only the part of the line between two stations, by their codes: A,B.";
    public const string ScaleHelp = "Millimetres to the km. By default 2 where that suits the paper, and otherwise what fills it.";

    [FromQuery(Name = "line"), Description(ReportQuery.LineHelp + " By default, the first.")]
    public string? Line { get; init; }

    [FromQuery(Name = "day"), Description(ReportQuery.DayHelp + " By default, today.")]
    public string? Day { get; init; }

    [FromQuery(Name = "paper"), Description(PaperHelp)]
    public string? Paper { get; init; }

    [FromQuery(Name = "hours"), Description(HoursHelp)]
    public string? Hours { get; init; }

    [FromQuery(Name = "sheet"), Description(SheetHelp)]
    public string? Sheet { get; init; }

    [FromQuery(Name = "scale"), Description(ScaleHelp)]
    public string? Scale { get; init; }

    [FromQuery(Name = "stations"), Description(StationsHelp)]
    public string? Stations { get; init; }

    [FromQuery(Name = "lang"), Description(ReportQuery.LangHelp)]
    public string? Lang { get; init; }

    public GraphRequest Read(Wishes wishes, Func<LocalDate, Railway> railwayOn)
    {
        var day = wishes.Day("day", string.IsNullOrWhiteSpace(Day) ? "today" : Day);
        var line = LineOf(wishes, day is { } known ? railwayOn(known).Lines : null);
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

    /// <param name="lines">Those of the day; null where the day was refused.</param>
    private Line? LineOf(Wishes wishes, IReadOnlyList<Line>? lines)
    {
        if (lines is [])
            wishes.Refuse("line", "The railway has no line to draw. Give its stations a line and a km in stations.csv.");
        var line = lines is not [var first, ..] ? null
            : string.IsNullOrWhiteSpace(Line) ? first
            : wishes.OneOf("line", Line, lines, known => known.Id);
        if (line is null || string.IsNullOrWhiteSpace(Stations))
            return line;

        var ends = Stations.Split(',').Select(code => wishes.OneOf("stations", code, line.Stations, station => station.Code)?.Km).ToList();
        if (ends is [{ } a, { } b] && a != b)
            return line with { Stations = [.. line.Stations.Where(stop => stop.Km >= Math.Min(a, b) && stop.Km <= Math.Max(a, b))] };
        wishes.Refuse("stations", "Give two different stations of the line, with a comma between them.");
        return null;
    }

    private static int? Among(Wishes wishes, string name, string? text, IEnumerable<int> choices) =>
        wishes.OneOf(name, text, choices.Select(choice => $"{choice}"), choice => choice) is { } number
            ? int.Parse(number, CultureInfo.InvariantCulture)
            : null;
}
