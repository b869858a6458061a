namespace DispatchHub.Server.Security;

/// <summary>How much one credential, or one stranger, may ask for. Stated in docs/security.md.</summary>
internal static class AccessLimits
{
    public const int EventsASecond = 2000;

    /// <summary>A device that has been quiet may send this many seconds' worth at once.</summary>
    public const int BurstSeconds = 50;

    public const int ConnectionsOfADevice = 100;
    public const int ConnectionsOfOthers = 1000;

    public const int ShortestPassword = 12;
    public const int LongestPassword = 200;
    public const int SignInBytes = 8 << 10;
    public const int SignInsWaiting = 100;

    /// <summary>A twelve-hour shift and its handover.</summary>
    public static readonly TimeSpan Session = TimeSpan.FromHours(16);

    /// <summary>The longest that browsers keep a cookie. Use renews it.</summary>
    public static readonly TimeSpan DisplaySession = TimeSpan.FromDays(400);
}
