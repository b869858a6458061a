using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Clusters;

namespace DispatchHub.Server.Clusters;

/// <summary>The flags that say where the log is.</summary>
internal static class ClusterFlags
{
    private const string UsualStream = "dispatchhub";
    private const int UsualReplicas = 3;
    private const int MostReplicas = 5;
    private const int LongestName = 32;

    private static readonly Option<string[]> Servers = new("--nats")
    {
        HelpName = "URL",
        Description = "The NATS servers that hold a cluster's log. Repeat it, or put commas between them.",
    };

    private static readonly Option<string> Stream = new("--nats-stream")
    {
        HelpName = "NAME",
        Description = $"The log's stream; each area has its own. Default: {UsualStream}.",
    };

    private static readonly Option<int?> Replicas = new("--nats-replicas")
    {
        HelpName = "N",
        Description = $"How many servers keep a new stream. Default: {UsualReplicas}.",
    };

    private static readonly Option<string> Credentials = new("--nats-credentials")
    {
        HelpName = "FILE",
        Description = "A NATS .creds file, or a file with USER:PASSWORD or a token.",
    };

    private static readonly Option<string> Authority = new("--nats-ca")
    {
        HelpName = "FILE",
        Description = "Demand TLS of the NATS servers, with certificates from this authority (PEM).",
    };

    public static IReadOnlyList<Option> Options => [Servers, Stream, Replicas, Credentials, Authority];

    /// <summary>Null without <c>--nats</c>.</summary>
    public static ClusterAddress? Read(ParseResult given)
    {
        if (given.GetValue(Servers) is not { Length: > 0 } lists)
        {
            return Options.FirstOrDefault(flag => given.GetResult(flag) is { Implicit: false }) is { } stray
                ? throw new BadInputException(stray.Name, "means nothing without --nats. Give the servers' URLs too.")
                : null;
        }

        var address = new ClusterAddress(
            [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))],
            given.GetValue(Stream) ?? UsualStream,
            given.GetValue(Replicas) ?? UsualReplicas,
            FullPath(given.GetValue(Credentials)),
            FullPath(given.GetValue(Authority)));
        return ProblemsOf(address).ToList() is { Count: > 0 } problems ? throw new BadInputException(problems) : address;
    }

    private static string? FullPath(string? path) => string.IsNullOrEmpty(path) ? path : Path.GetFullPath(path);

    private static IEnumerable<Problem> ProblemsOf(ClusterAddress address)
    {
        foreach (var server in address.Servers)
        {
            if (server.Contains('@'))
                yield return new(Servers.Name, "has a secret in it, which every user of the machine could see. Use --nats-credentials.");
            else if (!IsUrl(server))
                yield return new(Servers.Name, $"{server.Quoted()} is no NATS URL. Write it like nats://10.0.0.1:4222 or tls://HOST:4222.");
        }

        if (address.Stream.Length is 0 or > LongestName || !address.Stream.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'))
            yield return new(Stream.Name, $"{address.Stream.Quoted()} is no name. Give up to {LongestName} of a-z, A-Z, 0-9, - and _.");
        if (address.Replicas is < 1 or > MostReplicas)
            yield return new(Replicas.Name, $"must be from 1 to {MostReplicas}. Three outlive the loss of one server.");
        foreach (var (flag, path) in new[] { (Credentials, address.CredentialsFile), (Authority, address.CaFile) })
        {
            if (path is not null && !File.Exists(path))
                yield return new(flag.Name, $"there is no file {path}. Check the path.");
        }
    }

    private static bool IsUrl(string server) =>
        Uri.TryCreate(server.Contains("://", StringComparison.Ordinal) ? server : $"nats://{server}", UriKind.Absolute, out var url)
        && url is { Scheme: "nats" or "tls", Host.Length: > 0, AbsolutePath: "" or "/" };
}
