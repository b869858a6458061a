using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>A small railway to start from: three stations on a single track, three trains, and a morning's events.</summary>
internal static class StarterFolder
{
    public const string EventsName = "sample-events.jsonl";

    private const string Prefix = "starter/";

    public static RailwayFiles Files { get; } = new(typeof(StarterFolder).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..], Embedded));

    /// <summary>Overwrites nothing.</summary>
    public static void WriteTo(string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFiles(folder).FirstOrDefault(IsInTheWay) is { } taken)
            throw new BadInputException(taken, "The file is already there, so nothing was written. Name a new or an empty folder.");
        Files.WriteTo(folder);
    }

    internal static byte[] Embedded(string name)
    {
        using var content = typeof(StarterFolder).Assembly.GetManifestResourceStream(name)!;
        return InputFile.ReadAll(content, name);
    }

    private static bool IsInTheWay(string path) =>
        Files.Contents.Keys.Select(Path.GetFileNameWithoutExtension)
            .Contains(Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);
}
