using System.CommandLine;
using DispatchHub.Server.Commands;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Server.Operations;

internal sealed class BackupCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data();
    private readonly Option<string> output = CommonOptions.Path("--out", "DIR", "A new or empty folder for the copy.");

    public Command Build()
    {
        var command = new Command("backup", "Copy the data folder, also while the server runs, and verify the copy.") { data, output };
        command.SetAction(parsed =>
        {
            var findings = DataFolderCopy.Make(parsed.GetRequiredValue(data), parsed.GetRequiredValue(output));
            parsed.InvocationConfiguration.Output.WriteLine($"Backed up {findings.Events:N0} events to {parsed.GetRequiredValue(output)}");
        });
        return command;
    }
}

internal sealed class RestoreCommand : ICliCommand
{
    private readonly Option<string> source = CommonOptions.Path("--from", "DIR", "A folder that backup wrote.");
    private readonly Option<string> data = CommonOptions.Data("A new or empty folder, to give to serve afterwards.");

    public Command Build()
    {
        var command = new Command("restore", "Make a data folder from a backup, and verify it.") { source, data };
        command.SetAction(parsed =>
        {
            var findings = DataFolderCopy.Make(parsed.GetRequiredValue(source), parsed.GetRequiredValue(data));
            parsed.InvocationConfiguration.Output.WriteLine($"Restored {findings.Events:N0} events to {parsed.GetRequiredValue(data)}");
        });
        return command;
    }
}

internal sealed class VerifyCommand : ICliCommand
{
    private readonly Option<string> data = CommonOptions.Data("A data folder or a backup. A server may be using it.");

    public Command Build()
    {
        var command = new Command("verify", "Read the whole journal, and report any damage.") { data };
        command.SetAction(parsed => Verify(parsed.GetRequiredValue(data), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static int Verify(string folder, TextWriter output)
    {
        try
        {
            var journal = JournalFile.Existing(folder);
            var findings = JournalCheck.Verify(journal);
            foreach (var fault in findings.Faults)
                output.WriteLine($"{journal.Path}: is damaged: {fault}");
            if (findings.Faults.Count > 0)
                return ExitCode.FaultsFound;

            var versions = new RailwayVersions(journal).History().Versions.Count;
            output.WriteLine(
                $"The journal is sound. Events: {findings.Events:N0}. Rejected: {findings.Rejects:N0}. Railway versions: {versions}.");
            foreach (var archive in journal.Archives())
                output.WriteLine($"Not checked: the archive {archive.File}.");
            return ExitCode.Done;
        }
        catch (DamagedJournalException damage)
        {
            output.WriteLine(damage.Message);
            return ExitCode.FaultsFound;
        }
    }
}
