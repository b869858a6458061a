namespace DispatchHub.Gateway.Health;

/// <summary>The way by which events come, and what their coming says about their device.</summary>
/// <param name="Patience">How long the device may then be quiet and still be online. Null: the board's default.</param>
/// <param name="SecondHand">They were kept somewhere on the way, so they show only that the device was alive at their own time.</param>
internal sealed record Source(string Link, Duration? Patience = null, bool SecondHand = false)
{
    public static readonly Source Http = new("http");
}
