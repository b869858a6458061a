using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Api;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Operations;

internal sealed class ArchiveCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data();
    private readonly Option<string> output = CommonOptions.Path("--out", "FILE", "The archive to write. It must not exist.");
    private readonly Option<string> before = new("--before")
    {
        HelpName = "DATE",
        Description = "The first service date to keep.",
        Required = true,
    };

    public Command Build()
    {
        var command = new Command("archive", "Move old days' telemetry to a file. Their runs, delays and reports remain.")
        {
            data,
            before,
            output,
        };
        command.SetAction(ArchiveAsync);
        return command;
    }

    private async Task<int> ArchiveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (folder, file) = (parsed.GetRequiredValue(data), Path.GetFullPath(parsed.GetRequiredValue(output)));
        var (firstKept, console) = (DateRange.Date(parsed.GetRequiredValue(before), "--before"), parsed.InvocationConfiguration.Output);
        var journal = JournalFile.Existing(folder);
        using var ledger = Ledger.OpenReadOnly(folder);
        var calendar = new ServiceDates(ledger.History);
        if (Path.Exists(file))
            throw new BadInputException(file, "exists already. Give a new name; an archive is never overwritten.");
        if (calendar.OpenAt(TimeProvider.System.Now()).Min() is var open && firstKept > open)
            throw new BadInputException("--before", $"would take days that are still open. Give {open.Iso()} or earlier.");

        var old = journal.TelemetryBefore(calendar.ScopeOf(firstKept));
        if (old.Blocks.Count == 0)
        {
            await console.WriteLineAsync($"There is nothing to archive before {firstKept.Iso()}.");
            return ExitCode.Done;
        }

        var dates = old.Shelves.SelectMany(shelf => calendar.Reading(shelf, null)).Union(old.NamedDates.SelectMany(calendar.Naming))
            .Where(date => date < firstKept)
            .Order()
            .ToList();
        var archive = new Archive(Guid.NewGuid().ToString(), file, dates[0], dates[^1]);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        journal.CopyTo(archive, old);
        await foreach (var account in ledger.AccountsAsync(dates, cancellation))
            journal.Freeze(account, ledger.History);
        journal.Drop(old);
        await console.WriteLineAsync(
            $"Moved {old.Events:N0} events to {file}. The accounts of {dates[0].Iso()} to {dates[^1].Iso()} stay as they are.");
        return ExitCode.Done;
    }
}

internal sealed class UnarchiveCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data();
    private readonly Option<string> source = CommonOptions.Path("--from", "FILE", "A file that archive wrote.");

    public Command Build()
    {
        var command = new Command("unarchive", "Bring archived telemetry back into the journal.") { data, source };
        command.SetAction(parsed =>
        {
            var events = JournalFile.Existing(parsed.GetRequiredValue(data)).BringBack(new JournalFile(parsed.GetRequiredValue(source)));
            parsed.InvocationConfiguration.Output.WriteLine($"Brought back {events:N0} events.");
        });
        return command;
    }
}
