namespace DispatchHub.Server.Hosting;

/// <summary>The most that one HTTP request may bring or ask for.</summary>
internal static class HttpLimits
{
    public const int Connections = 10_000;

    /// <summary>After unpacking, on any route that sets no limit of its own.</summary>
    public const int BodyBytes = 1 << 20;

    public const int EventsBytes = 64 << 20;
    public const int EventsInBody = 500_000;
    public const int RailwayBytes = 128 << 20;

    public const int QueryDays = 92;
    public const int PageSize = 1000;
}
