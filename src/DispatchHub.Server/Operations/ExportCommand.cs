using System.CommandLine;
using System.Text;
using System.Text.Json;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Operations;

internal sealed class ExportCommand : ICliCommand
{
    private const int EventsAtOnce = 50_000;
    private const int RejectsAtOnce = 20;
    private const int CharactersAtOnce = 32 * 1024;

    private readonly Option<string> data = CommonOptions.Data();

    private readonly Option<bool> rejected = new("--rejected")
    {
        Description = "Write instead what could not be read or was dated in the future, newest first, with the reasons.",
    };

    private readonly Option<bool> salvage = new("--salvage") { Description = "Pass over the damaged parts of a journal, and name them." };

    public Command Build()
    {
        var command = new Command("export", "Write the journal to standard output as an events file.") { data, rejected, salvage };
        command.SetAction(parsed =>
        {
            var (journal, console) = (JournalFile.Existing(parsed.GetRequiredValue(data)), parsed.InvocationConfiguration);
            if (parsed.GetValue(salvage))
            {
                Write(journal.Salvage(part => console.Error.WriteLine($"Damaged, and left out: {part}.")).Select(Text), console.Output);
                return ExitCode.Done;
            }

            Write(parsed.GetValue(rejected) ? Rejects(journal) : Events(journal), console.Output);
            foreach (var archive in journal.Archives())
                console.Error.WriteLine($"Left out: the telemetry that was moved to {archive.File}.");
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>Up to the end of the journal as it stood at the start, however fast a server adds to it.</summary>
    private static IEnumerable<string> Events(JournalFile journal)
    {
        var head = journal.Head();
        for (long position = 0; position < head && journal.LinesAfter(position, EventsAtOnce) is [.., var last] lines;)
        {
            foreach (var line in lines)
                yield return Text(line);
            position = last.Position;
        }
    }

    private static string Text(StoredLine line) => Encoding.UTF8.GetString(line.Raw.Span);

    private static IEnumerable<string> Rejects(JournalFile journal)
    {
        for (var before = long.MaxValue; journal.RejectsBefore(before, RejectsAtOnce, HttpLimits.EventsBytes) is [.., var last] rejects;)
        {
            foreach (var (_, received, link, clockFault, reason, raw) in rejects)
                yield return JsonSerializer.Serialize(
                    new { received, link, clockFault, reason, raw = Encoding.UTF8.GetString(raw), base64 = raw }, HubJson.Options);
            before = last.Id;
        }
    }

    /// <summary>The console flushes at every write, so lines go in batches.</summary>
    private static void Write(IEnumerable<string> lines, TextWriter output)
    {
        var batch = new StringBuilder(2 * CharactersAtOnce);
        foreach (var line in lines)
        {
            if (batch.Append(line).Append('\n').Length < CharactersAtOnce)
                continue;
            output.Write(batch.ToString());
            batch.Clear();
        }

        output.Write(batch.ToString());
    }
}
