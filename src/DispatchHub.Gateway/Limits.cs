namespace DispatchHub.Gateway;

/// <summary>How much the gateway takes. Each is far above real use, and stated in docs/gateway.md.</summary>
internal static class Limits
{
    public const int MessageBytes = 4 << 20;
    public const int ConnectPacketBytes = 16 << 10;
    public const int BatchEvents = 10_000;
    public const int FrameBytes = 1024;
    public const int SentenceBytes = 512;
    public const int Connections = 10_000;
    public const int ConnectionsToALink = 256;
    public const int Subscriptions = 100;
    public const int Devices = 50_000;
    public const int NameLength = Formats.Limits.NameLength;

    /// <summary>How long a peer may take to connect, shake hands and sign in.</summary>
    public static readonly TimeSpan Handshake = TimeSpan.FromSeconds(15);
}
