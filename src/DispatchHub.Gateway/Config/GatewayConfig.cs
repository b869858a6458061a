using System.Text.Json;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Edge;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Links;

namespace DispatchHub.Gateway.Config;

internal sealed record InfluxSettings(Uri Url, string Org, string Bucket, Credentials Credentials);

/// <summary>The file that <c>--config</c> names.</summary>
/// <param name="Patience">How long a device with neither a connection nor heartbeats may be quiet.</param>
internal sealed record GatewayConfig(IReadOnlyList<Link> Links, Duration Patience, InfluxSettings? Influx = null, EdgeSettings? Edge = null)
{
    public static readonly GatewayConfig None = new([], DeviceBoard.UsualPatience);

    private static readonly JsonDocumentOptions AsPeopleWriteIt =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Opens no port and calls nobody. Throws <see cref="BadInputException"/> with every problem in the file.</summary>
    /// <param name="railway">If given, the circuits and signals that the file names must be in it.</param>
    public static GatewayConfig Load(string path, Railway? railway = null)
    {
        List<Problem> problems = [];
        try
        {
            var text = Encodings.Decode(InputFile.ReadAll(path)) ?? throw new BadInputException(path, $"It {Encodings.Unknown}");
            using var json = JsonDocument.Parse(text, AsPeopleWriteIt);
            var config = new Section(json.RootElement, path, "", problems).ReadWhole(root => Read(root, railway));
            return problems.Count == 0 ? config! : throw new BadInputException(problems);
        }
        catch (JsonException problem)
        {
            // The parser's own message quotes the text, which may be a password.
            var message = $"It is not JSON from position {problem.BytePositionInLine + 1}. "
                + @"Look for a missing comma, quote or bracket, and write \ as \\.";
            throw new BadInputException([new Problem(path, problem.LineNumber + 1, null, message)]);
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(path, "It has half of a \\u surrogate pair. Write whole characters.");
        }
    }

    private static GatewayConfig Read(Section root, Railway? railway) => new(
        root.List("links", new LinkReader(railway).Read),
        root.Number("silentAfterSeconds", 1, LinkReader.LongestSilence) is { } seconds ? Duration.FromSeconds(seconds) : None.Patience,
        root.Object("influx", ReadInflux),
        root.Object("edge", ReadEdge));

    private static InfluxSettings? ReadInflux(Section influx)
    {
        var (url, org, credentials) = (influx.Url("url", "http"), influx.Text("org") ?? "-", influx.Credentials("token"));
        return influx.Required("bucket", "Name the bucket to write to.") is { } bucket && url is not null
            ? new(url, org, bucket, credentials)
            : null;
    }

    private static EdgeSettings? ReadEdge(Section edge)
    {
        var (name, centre) = (edge.Name("name", "Name this edge, for the centre's device page."), edge.Url("centre", "http"));
        var (credentials, megabytes) = (edge.Credentials("token"), edge.Number("outboxMegabytes", 1, 1_000_000) ?? 4096);
        return name is null || centre is null ? null : new(name, centre, credentials, (long)megabytes << 20);
    }
}
