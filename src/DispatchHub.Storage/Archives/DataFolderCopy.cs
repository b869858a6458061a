using DispatchHub.Formats;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Archives;

/// <summary>Copies a data folder that may be in use. A backup is such a copy, and so is what is restored from one.</summary>
internal static class DataFolderCopy
{
    /// <summary>
    /// The journal takes its name last, once it is verified, so a copy that was cut short is never mistaken for a whole one.
    /// </summary>
    public static JournalFindings Make(string sourceFolder, string targetFolder)
    {
        var (source, target) = (JournalFile.In(sourceFolder), JournalFile.In(targetFolder));
        CheckFolders(source, sourceFolder, targetFolder);
        source.Read(source.FormatOf);

        // Before the journal, so that a cursor kept in one of them is never ahead of it. By name, for the same reason:
        // a cluster's bookmark comes before the credentials and keys.
        Directory.CreateDirectory(targetFolder);
        var files = Directory.GetFiles(sourceFolder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
        foreach (var file in files.Where(file => IsCopied(file, source)))
            Copy(file, Path.Combine(targetFolder, Path.GetRelativePath(sourceFolder, file)));

        var draft = new JournalFile($"{target.Path}.part");
        try
        {
            Copy(source.Path, draft.Path);
            var findings = JournalCheck.Demand(draft);
            File.Move(draft.Path, target.Path);
            return findings;
        }
        catch (DamagedJournalException damage)
        {
            throw new DamagedJournalException(source.Path, damage.InnerException!);
        }
        finally
        {
            File.Delete(draft.Path);
        }
    }

    private static void CheckFolders(JournalFile source, string sourceFolder, string targetFolder)
    {
        if (!source.Exists)
            throw new BadInputException(sourceFolder, $"has no {JournalFile.Name}, so it is neither a data folder nor a backup.");
        if (File.Exists(targetFolder) || (Directory.Exists(targetFolder) && Directory.EnumerateFiles(targetFolder).Any()))
            throw new BadInputException(targetFolder, "is not empty, and nothing is ever overwritten. Give a new folder.");
        if (Path.GetFullPath(targetFolder).StartsWith(source.Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw new BadInputException(targetFolder, "is inside the folder to be copied. Give one elsewhere, best on another disk.");
    }

    private static bool IsCopied(string file, JournalFile journal) =>
        Path.GetFullPath(file) != journal.Path
        && Path.GetExtension(file) is not (".lock" or ".new" or ".tmp" or ".db-wal" or ".db-shm" or ".db-journal");

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (Path.GetExtension(from) != ".db")
        {
            File.Copy(from, to);
        }
        else
        {
            // Made empty first, so that a private file is never readable by others.
            File.Create(to).Dispose();
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(to, File.GetUnixFileMode(from) | UnixFileMode.UserWrite);
            new JournalFile(from).Explained(() =>
            {
                using var database = JournalFile.Connect(from, SqliteOpenMode.ReadOnly);
                return database.Run("VACUUM INTO $1", to);
            });
        }

        using var copy = new FileStream(to, FileMode.Open);
        copy.Flush(flushToDisk: true);
    }
}
