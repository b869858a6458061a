using System.Text.Json;
using System.Text.Json.Serialization;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Storage.Credentials;

/// <summary>
/// The credentials of a data folder, which a server and the commands share. SQLite changes the file in place, so it keeps its owner
/// when root adds a user, and needs no room on the disk to be read.
/// </summary>
internal sealed class CredentialFile(string dataFolder) : ICredentialStore
{
    public const string Name = "credentials.db";

    // A restriction that a later version adds must not be dropped in silence.
    public static readonly JsonSerializerOptions Json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    }.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);

    private readonly string path = Path.GetFullPath(Path.Combine(dataFolder, Name));
    private readonly Lock reading = new();
    private SqliteConnection? reader;
    private (long Version, Roster Roster)? latest;

    public Roster Read() => Explained(() =>
    {
        lock (reading)
        {
            reader ??= Open();
            var version = reader.Number("PRAGMA data_version");
            if (latest?.Version != version)
                latest = (version, Load(reader));
            return latest.Value.Roster;
        }
    });

    public Task ChangeAsync(Func<Roster, Roster> change, CancellationToken cancellation) => Task.FromResult(Explained(() =>
    {
        using var database = Open();
        using var transaction = database.BeginTransaction();
        var before = Load(database);
        var after = change(before);
        foreach (var gone in before.All.Where(each => !ReferenceEquals(each, after.Named(each.Name))))
            database.Run("DELETE FROM credentials WHERE name = $1", gone.Name);
        foreach (var come in after.All.Where(each => !ReferenceEquals(each, before.Named(each.Name))))
            database.Run("INSERT INTO credentials VALUES ($1, $2)", come.Name, JsonSerializer.Serialize(come, Json));
        transaction.Commit();
        return after;
    }));

    public void Dispose() => reader?.Dispose();

    private static Roster Load(SqliteConnection database) =>
        new(database.Rows("SELECT json FROM credentials", row => JsonSerializer.Deserialize<Credential>(row.GetString(0), Json)!));

    private SqliteConnection Open()
    {
        if (!File.Exists(path))
        {
            Directory.CreateDirectory(dataFolder);
            var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.ReadWrite };
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.Open(path, options).Dispose();
        }

        var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            database.Open();
            database.Run("PRAGMA secure_delete = ON; CREATE TABLE IF NOT EXISTS credentials (name TEXT PRIMARY KEY, json TEXT NOT NULL)");
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private Roster Explained(Func<Roster> use)
    {
        try
        {
            return use();
        }
        catch (SqliteException failure)
        {
            throw new IOException(
                $"{path}: cannot be used ({failure.Message}) Run as its owner, with room on the disk. If it is damaged, restore it.",
                failure);
        }
        catch (JsonException failure)
        {
            throw new IOException($"{path}: is damaged, or from a newer DispatchHub. Restore it, or use that version.", failure);
        }
    }
}
