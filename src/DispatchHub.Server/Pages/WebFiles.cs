namespace DispatchHub.Server.Pages;

/// <summary>The pages, scripts, styles and fonts inside the assembly.</summary>
internal static class WebFiles
{
    private const string Prefix = "web/";

    public static IEnumerable<string> Names =>
        from resource in typeof(WebFiles).Assembly.GetManifestResourceNames()
        where resource.StartsWith(Prefix, StringComparison.Ordinal)
        select resource[Prefix.Length..];

    public static Stream Open(string name) =>
        typeof(WebFiles).Assembly.GetManifestResourceStream(Prefix + name) ?? throw new FileNotFoundException("No such web file.", name);
}
