using DispatchHub.Formats;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>
/// The SQLite file of a data folder. Whatever goes wrong in it comes out as an <see cref="IOException"/> that says what to do.
/// </summary>
internal sealed class JournalFile(string path)
{
    public const string Name = "journal.db";

    private const int Corrupt = 11;
    private const int Full = 13;
    private const int NotADatabase = 26;

    public string Path { get; } = System.IO.Path.GetFullPath(path);

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public bool Exists => new FileInfo(Path) is { Exists: true, Length: > 0 };

    public static JournalFile In(string dataFolder) => new(System.IO.Path.Combine(dataFolder, Name));

    /// <summary>The journal of a folder that a server has used, and may be using now.</summary>
    public static JournalFile Existing(string dataFolder)
    {
        var file = In(dataFolder);
        if (!file.Exists)
            throw new BadInputException(dataFolder, $"has no {Name}. Give the folder that serve was given as --data.");
        if (file.Read(file.FormatOf) < JournalSchema.Version)
            throw new BadInputException(file.Path, "has an older format. Start serve on it once, which brings it up to date.");
        return file;
    }

    /// <summary>Reads one consistent state, and holds up no writer.</summary>
    public T Read<T>(Func<SqliteConnection, T> read) => Explained(() =>
    {
        using var database = Connect(Path, SqliteOpenMode.ReadOnly);
        using var snapshot = database.BeginTransaction(deferred: true);
        return read(database);
    });

    /// <summary>Reads a file that nobody is writing, and makes no file beside it.</summary>
    public T Inspect<T>(Func<SqliteConnection, T> read) => File.Exists($"{Path}-wal") ? Read(read) : Explained(() =>
    {
        var escaped = Path.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        using var database = Connect($"file:{escaped}?immutable=1", SqliteOpenMode.ReadOnly);
        return read(database);
    });

    /// <summary>A short change beside the writer of events, which may be another process.</summary>
    public void Change(Action<SqliteConnection> change) => Explained(() =>
    {
        using var database = OpenForWriting();
        using var transaction = database.BeginTransaction();
        change(database);
        transaction.Commit();
        return true;
    });

    /// <summary>A change after which a running server must work its days out again.</summary>
    public void Revise(Action<SqliteConnection> change) => Change(database =>
    {
        change(database);
        database.Run("UPDATE state SET revision = revision + 1");
    });

    public SqliteConnection OpenForWriting()
    {
        var database = Connect(Path, SqliteOpenMode.ReadWriteCreate);
        try
        {
            database.Run("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>The format's version, if this program can use it; 0 for a file whose making was cut short.</summary>
    public int FormatOf(SqliteConnection database)
    {
        if (database.Number("SELECT count(*) FROM sqlite_schema") == 0)
            return 0;
        if (database.Number("PRAGMA application_id") != JournalSchema.ApplicationId)
            throw new BadInputException(Path, "is not a DispatchHub journal. It has been left untouched; give another folder as --data.");
        var format = (int)database.Number("PRAGMA user_version");
        return format <= JournalSchema.Version ? format : throw new BadInputException(
            Path,
            $"was written by a newer DispatchHub (format {format}; this one reads up to {JournalSchema.Version}). " +
            "It has been left untouched; run the newer version.");
    }

    public T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is InvalidDataException or SqliteException { SqliteErrorCode: Corrupt or NotADatabase })
        {
            throw new DamagedJournalException(Path, failure);
        }
        catch (SqliteException failure)
        {
            var cause = failure.SqliteErrorCode == Full ? "the disk is full. Make room on it." : failure.Message;
            throw new IOException($"{Path}: {cause}", failure);
        }
    }

    /// <summary>Not pooled, so that no file stays open behind its user's back.</summary>
    public static SqliteConnection Connect(string source, SqliteOpenMode mode)
    {
        var database = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false }.ToString());
        database.Open();
        return database;
    }
}

internal sealed class DamagedJournalException(string path, Exception cause) : IOException(
    $"{path}: is damaged ({cause.Message.TrimEnd('.')}). It has been left untouched; keep it, and restore a backup into a new folder.",
    cause);
