using System.CommandLine;
using DispatchHub.Formats.Text;
using DispatchHub.Reports;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Ledgers;
using Microsoft.Extensions.Logging.Abstractions;

namespace DispatchHub.Server.Reporting;

/// <summary><c>report</c>. It only reads the data folder, and so works beside a running server.</summary>
internal sealed class ReportCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data();
    private readonly Option<string> day = new("--day") { HelpName = "DAY", Description = ReportQuery.DayHelp, Required = true };
    private readonly Option<string> output = CommonOptions.Path("--out", "FILE", "A .pdf, .xlsx, .csv or .json file to write.");
    private readonly Option<string> to = Text("--to", "DAY", ReportQuery.ToHelp);
    private readonly Option<string> shift = Text("--shift", "SHIFT", ReportQuery.ShiftHelp);
    private readonly Option<string> line = Text("--line", "ID", ReportQuery.LineHelp);
    private readonly Option<string> department = Text("--department", "ID", ReportQuery.DepartmentHelp);
    private readonly Option<string> language = Text("--lang", "en|uk", ReportQuery.LangHelp);
    private readonly Option<bool> full = new("--full") { Description = ReportQuery.FullHelp };
    private readonly Option<bool> graph = new("--graph") { Description = "Print the executed graph instead, as .pdf or .svg." };
    private readonly Option<string> paper = Text("--paper", "SIZE", GraphQuery.PaperHelp);
    private readonly Option<string> hours = Text("--hours", "N", GraphQuery.HoursHelp);
    private readonly Option<string> sheet = Text("--sheet", "N", GraphQuery.SheetHelp);
    private readonly Option<string> scale = Text("--scale", "MM", GraphQuery.ScaleHelp);
    private readonly Option<string> stations = Text("--stations", "A,B", GraphQuery.StationsHelp);

    public Command Build()
    {
        var command = new Command("report", "Write the daily report or the executed graph. Works beside a running server.")
        {
            data, day, output, to, shift, line, department, language, full, graph, paper, hours, sheet, scale, stations,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static Option<string> Text(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var (folder, path) = (given.GetRequiredValue(data), given.GetRequiredValue(output));
        using var ledger = Ledger.OpenReadOnly(folder);
        var desk = new ReportDesk(ledger, new IssuedReports(folder, issues: false, NullLogger.Instance), TimeProvider.System);
        var ending = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        WholeFile.Write(
            path,
            given.GetValue(graph) || ending == "svg"
                ? await GraphAsync(given, desk, ending, cancellation)
                : await ReportAsync(given, desk, ledger, ending, cancellation));
        await given.InvocationConfiguration.Output.WriteLineAsync($"Wrote {path}.");
        return ExitCode.Done;
    }

    private async Task<byte[]> ReportAsync(ParseResult given, ReportDesk desk, Ledger ledger, string ending, CancellationToken cancellation)
    {
        var wishes = desk.Wishes();
        var format = ending == "json" && given.GetValue(full)
            ? ReportFormat.FullJson
            : ReportFormat.All.FirstOrDefault(known => known.Extension == ending);
        if (format is null)
            wishes.Refuse(output.Name, "The file's name must end in .pdf, .xlsx, .csv or .json.");
        RefuseGiven(given, wishes, "This is for the graph. Add --graph, or leave it out.", paper, hours, sheet, scale, stations);
        var query = new ReportQuery
        {
            Day = given.GetRequiredValue(day),
            To = given.GetValue(to),
            Shift = given.GetValue(shift),
            Line = given.GetValue(line),
            Department = given.GetValue(department),
            Lang = given.GetValue(language),
        };
        var (scope, words) = query.Read(wishes);

        var report = await desk.ReportAsync(scope, compared: format != ReportFormat.Json, cancellation);
        if (!report.Findings.HasRecord)
        {
            var known = ledger.Dates() is [var first, ..] dates
                ? $"Its events run from {first.Iso()} to {dates[^1].Iso()}."
                : "It has no events.";
            await given.InvocationConfiguration.Error.WriteLineAsync($"The journal shows no train in this period. {known}");
        }

        return format!.Write(report, words);
    }

    private async Task<byte[]> GraphAsync(ParseResult given, ReportDesk desk, string ending, CancellationToken cancellation)
    {
        var wishes = desk.Wishes();
        if (ending is not ("svg" or "pdf"))
            wishes.Refuse(output.Name, "The name of a graph's file must end in .pdf or .svg.");
        RefuseGiven(given, wishes, "A graph shows one whole day. Leave this out.", to, shift, department);
        var query = new GraphQuery
        {
            Line = given.GetValue(line),
            Day = given.GetValue(day),
            Paper = given.GetValue(paper),
            Hours = given.GetValue(hours),
            Sheet = given.GetValue(sheet),
            Scale = given.GetValue(scale),
            Stations = given.GetValue(stations),
            Lang = given.GetValue(language),
        };
        var drawn = await desk.GraphAsync(query, wishes, cancellation);
        return ending == "svg" ? drawn.ToSvg() : drawn.ToPdf();
    }

    private static void RefuseGiven(ParseResult given, Wishes wishes, string why, params Option<string>[] options)
    {
        foreach (var option in options.Where(option => given.GetValue(option) is not null))
            wishes.Refuse(option.Name, why);
    }
}
