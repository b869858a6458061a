using System.Collections.Concurrent;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Railways;

/// <summary>When a version holds, and who loaded it. With no <paramref name="From"/> it has always held.</summary>
internal sealed record VersionTerms(Instant? From, Instant? Until, Instant Loaded, string? Author);

/// <param name="FromFolder">Whether it was the server's <c>--railway</c> folder at a start.</param>
internal sealed record StoredVersion(long Id, VersionTerms Terms, bool FromFolder, string Digest);

/// <summary>Every version of the railway folder, file for file, in the journal.</summary>
internal sealed class RailwayVersions(JournalFile file) : IVersionStore
{
    private readonly ConcurrentDictionary<string, Railway> loaded = new();

    public IReadOnlyList<StoredVersion> List() => file.Read(database => database.Rows(
        "SELECT id, holds_from, holds_until, loaded, author, from_folder, digest FROM railways ORDER BY id",
        row => new StoredVersion(
            row.GetInt64(0),
            new(
                row.IsDBNull(1) ? null : row.GetInstant(1),
                row.IsDBNull(2) ? null : row.GetInstant(2),
                row.GetInstant(3),
                row[4] as string),
            row.GetBoolean(5),
            row.GetString(6))).ToList());

    public RailwayHistory History() => List() is { Count: > 0 } versions
        ? new([.. versions.Select(each => new RailwayVersion(Load(each), each.Terms.From ?? Instant.MinValue, each.Terms.Until))])
        : throw new BadInputException(file.Path, "holds no railway yet. Start serve on its folder first.");

    public RailwayFiles FilesAt(Instant time) => FilesOf(HoldingAt(List(), time));

    /// <summary>Takes the folder with which a server starts, once it has passed its checks. True if it replaces an earlier one.</summary>
    public bool Adopt(RailwayFiles files, Railway railway, Instant now)
    {
        var (digest, versions) = (DigestOf(files), List());
        loaded[digest] = railway;
        if (versions.LastOrDefault(version => version.FromFolder)?.Digest == digest)
            return false;

        // Until the first event there is no past to keep, and a first try at the folder should not stay for ever.
        var startsOver = versions.All(version => version.FromFolder) && file.Head() == 0;

        // Correcting a station's name must not undo next month's timetable, or a variant graph: they are laid on top again.
        var planned = versions.Where(version => !version.FromFolder && (version.Terms.From > now || version.Terms.Until > now))
            .Select(version => (Version: version, From: Instant.Max(version.Terms.From ?? now, now)))
            .Where(each => HoldingAt(versions, each.From) == each.Version)
            .Select(each => (Files: FilesOf(each.Version), Terms: each.Version.Terms with { From = each.From }))
            .ToList();
        file.Revise(database =>
        {
            if (startsOver)
                database.Run("DELETE FROM railways");
            Insert(database, files, new(startsOver ? null : now, null, now, null), fromFolder: true);
            planned.ForEach(version => Insert(database, version.Files, version.Terms, fromFolder: false));
        });
        return !startsOver;
    }

    /// <summary>Adds a folder that has passed its checks. A running server takes it up within a second.</summary>
    public StoredVersion Add(RailwayFiles files, VersionTerms terms, bool fromFolder)
    {
        long id = 0;
        file.Revise(database => id = Insert(database, files, terms, fromFolder));
        return new(id, terms, fromFolder, DigestOf(files));
    }

    public Task<StoredVersion> AddAsync(RailwayFiles files, VersionTerms terms, CancellationToken cancellation) =>
        Task.FromResult(Add(files, terms, fromFolder: false));

    public StoredVersion? Find(RailwayFiles files, VersionTerms terms) =>
        List().FirstOrDefault(version => version.Terms == terms && version.Digest == DigestOf(files));

    private static StoredVersion HoldingAt(IReadOnlyList<StoredVersion> versions, Instant time) =>
        versions.Last(version => !(version.Terms.From > time) && !(version.Terms.Until <= time));

    private static long Insert(SqliteConnection database, RailwayFiles files, VersionTerms terms, bool fromFolder)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files.Contents)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return database.Number(
            "INSERT INTO railways VALUES (NULL, $1, $2, $3, $4, $5, $6, $7) RETURNING id",
            terms.From, terms.Until, terms.Loaded, terms.Author, fromFolder, DigestOf(files), packed.ToArray());
    }

    private static string DigestOf(RailwayFiles files) => Convert.ToHexStringLower(SHA256.HashData(
        [.. files.Contents.SelectMany(file => SHA256.HashData(Encoding.UTF8.GetBytes(file.Key)).Concat(SHA256.HashData(file.Value)))]));

    private Railway Load(StoredVersion version) => loaded.GetOrAdd(version.Digest, _ => RailwayFolder.Load(FilesOf(version)));

    public RailwayFiles FilesOf(StoredVersion version) => file.Read(database =>
    {
        var packed = database.Rows("SELECT files FROM railways WHERE id = $1", row => row.GetBytes(0), version.Id).Single();
        using var zip = new ZipArchive(new MemoryStream(packed));
        var files = new RailwayFiles(zip.Entries.ToDictionary(entry => entry.FullName, entry =>
        {
            using var content = new BinaryReader(entry.Open());
            return content.ReadBytes((int)entry.Length);
        }));
        return DigestOf(files) == version.Digest
            ? files
            : throw new InvalidDataException($"railway version {version.Id} fails its checksum");
    });
}
