using System.CommandLine;
using System.Text.Json;
using DispatchHub.Core;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Replay;

namespace DispatchHub.Server.Planner;

/// <summary>The flags that the planner's commands share, and what they stand for.</summary>
internal sealed class PlannerOptions
{
    private static readonly JsonSerializerOptions JsonFormat = HubJson.Configure(new() { WriteIndented = true });

    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };

    private readonly Option<string> language =
        new Option<string>("--lang") { Description = "The language of the results.", DefaultValueFactory = _ => "en" }
            .AcceptOnlyFromAmong("en", "uk");

    private readonly Option<string> line = new("--line") { HelpName = "ID", Description = "The line. By default, the longest." };
    private readonly Option<string> from = new("--from") { HelpName = "STATION", Description = "With --to, a route in place of a line." };
    private readonly Option<string> to = new("--to") { HelpName = "STATION", Description = "The route's other end." };
    private readonly Option<string> events = new("--events") { HelpName = "FILE", Description = "Take recorded runs from an events file." };
    private readonly Option<string> data =
        new("--data") { HelpName = "DIR", Description = "Take recorded runs from a server's data folder." };

    public Option<string> Folder { get; } = CommonOptions.Railway();

    public Option<string> Date { get; } = new("--date") { HelpName = "DATE", Description = "The service date. By default, the busiest." };

    public Option[] ForRoute => [line, from, to];

    public Option[] ForRecords => [events, data];

    public static Asked Asking(Railway railway) => new(railway, "--");

    public Command Command(string name, string description, params Option[] others)
    {
        var command = new Command(name, description);
        foreach (var option in (Option[])[Folder, .. others, language, json])
            command.Add(option);
        return command;
    }

    public Railway Railway(ParseResult parsed) => RailwayFolder.Load(parsed.GetRequiredValue(Folder));

    public TrainRoute Route(ParseResult parsed, Railway railway) =>
        Asking(railway).Route(parsed.GetValue(line), parsed.GetValue(from), parsed.GetValue(to));

    public Language Language(ParseResult parsed) => parsed.GetValue(language) == "uk" ? Core.Language.Ukrainian : Core.Language.English;

    public bool HasRecords(ParseResult parsed) => parsed.GetValue(events) is not null || parsed.GetValue(data) is not null;

    /// <summary>The route's planned day and, where there are records, what was run on it.</summary>
    public (LineDay Planned, LineDay? Executed) Day(ParseResult parsed, Railway railway)
    {
        var (norms, route) = (new RailwayNorms(railway), Route(parsed, railway));
        var account = HasRecords(parsed) ? Records(parsed, railway).MaxBy(day => day.Runs.Count(run => run.HasActualTime)) : null;
        var date = account?.Date ?? Asking(railway).Date(parsed.GetValue(Date))
            ?? TimetableDays.Busiest(railway, railway.Settings.DateOf(TimeProvider.System.Now()));
        return (new(norms, route, date), account is null ? null : LineDay.Executed(norms, route, account));
    }

    /// <summary>The dates that have actual times, or the one that is asked for. There is one at least.</summary>
    public IEnumerable<DayAccount> Records(ParseResult parsed, Railway railway)
    {
        var (date, file, folder) = (Asking(railway).Date(parsed.GetValue(Date)), parsed.GetValue(events), parsed.GetValue(data));
        if (file is not null && folder is not null)
            throw new BadInputException("--data", "It cannot go with --events. Keep one.");

        var any = false;
        foreach (var account in (file is null ? FromJournal(folder!, date) : FromFile(file, railway))
            .Where(day => day.HasActualTime && (date ?? day.Date) == day.Date))
        {
            any = true;
            yield return account;
        }

        if (!any)
            throw new BadInputException(
                file ?? folder!, $"No train of this railway has an actual time here{(date is { } asked ? $" on {asked.Iso()}" : "")}.");
    }

    /// <summary>Prints the answer as JSON if that was asked for, and says whether it was.</summary>
    public bool PrintJson<T>(ParseResult parsed, T answer)
    {
        if (parsed.GetValue(json))
            parsed.InvocationConfiguration.Output.WriteLine(JsonSerializer.Serialize(answer, JsonFormat));
        return parsed.GetValue(json);
    }

    public void Print(ParseResult parsed, Study study, LineDay? day = null)
    {
        if (PrintJson(parsed, study))
            return;
        if (day is not null)
            parsed.InvocationConfiguration.Output.WriteLine($"{day.Railway.Name(day.Route)}, {day.Date.Iso()}\n");
        parsed.InvocationConfiguration.Output.Write(study.Sheets, Language(parsed));
    }

    private static IEnumerable<DayAccount> FromJournal(string folder, LocalDate? date)
    {
        using var ledger = Ledger.OpenReadOnly(folder);
        foreach (var account in ledger.AccountsAsync(date is { } one ? [one] : ledger.ServiceDates(), CancellationToken.None)
            .ToBlockingEnumerable())
            yield return account;
    }

    private static IEnumerable<DayAccount> FromFile(string file, Railway railway)
    {
        var history = RailwayHistory.Of(railway);
        using var spool = new Spool(new ServiceDates(history), Path.GetTempPath());
        foreach (var (number, delivery) in EventsFile.Read(file))
        {
            if (delivery.Event is { } e)
                spool.Add(number, e, delivery.Raw.Span);
        }

        foreach (var day in ReplayedDays.From(spool, history))
            yield return day.Account;
    }
}
