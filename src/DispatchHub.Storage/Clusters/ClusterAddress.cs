using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using NATS.Client.Core;

namespace DispatchHub.Storage.Clusters;

/// <summary>Where an area's log is. It names the file with the secret and holds none, so it may be stored and shown.</summary>
/// <param name="Replicas">Counts only when the stream is made.</param>
internal sealed record ClusterAddress(IReadOnlyList<string> Servers, string Stream, int Replicas, string? CredentialsFile, string? CaFile)
{
    public override string ToString() => $"stream {Stream.Quoted()} at {string.Join(',', Servers)}";

    public NatsOpts Options() => new()
    {
        Url = string.Join(',', Servers),
        Name = $"dispatchhub on {Environment.MachineName}",
        AuthOpts = CredentialsFile is null ? NatsAuthOpts.Default : Proof(CredentialsFile),
        TlsOpts = CaFile is null ? NatsTlsOpts.Default : new() { CaFile = CaFile, Mode = TlsMode.Require },
        IgnoreAuthErrorAbort = true,
        PingInterval = TimeSpan.FromSeconds(3),
        ReconnectWaitMin = TimeSpan.FromMilliseconds(250),
        ReconnectWaitMax = TimeSpan.FromSeconds(2),
    };

    private static NatsAuthOpts Proof(string path)
    {
        var text = File.ReadAllText(path).Trim();
        if (text.Contains("BEGIN NATS USER JWT", StringComparison.Ordinal))
            return new() { CredsFile = path };
        if (text.Length == 0 || text.Contains('\n'))
            throw new BadInputException(path, "is no NATS credential. Give a .creds file, or one line: USER:PASSWORD or a token.");
        return text.Split(':', 2) is [var user, var password] ? new() { Username = user, Password = password } : new() { Token = text };
    }
}
