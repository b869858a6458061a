namespace DispatchHub.Testing;

/// <summary>What a test needs beyond the SDK. Each finds it, or skips the test and names what is lacking.</summary>
internal static class Needs
{
    /// <summary>A file or folder of the reference data, which lies beside the checkout.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Repository.PathTo("..", "shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relativePath}.");
        return path;
    }

    /// <summary>The full path of a program. Debian keeps servers in /usr/sbin, which is not on every user's PATH.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs the program {name}.");
        return path;
    }
}
