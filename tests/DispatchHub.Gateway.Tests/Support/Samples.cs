using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Tests.Support;

internal static class Samples
{
    public static readonly Instant Ten = Instant.FromUtc(2026, 5, 4, 7, 0);

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static CircuitChanged Occupied(long seq, string device = "S1", Instant? time = null) =>
        new(new EventId(device, seq, time ?? Ten + Duration.FromSeconds(seq)), "A-1", Occupied: true);

    public static V1.Event OccupiedOnWire(long seq, string device = "S1") => new()
    {
        Device = device,
        Seq = (ulong)seq,
        TimeMs = Occupied(seq).Time.ToUnixTimeMilliseconds(),
        Circuit = new() { Id = "A-1", State = V1.Circuit.Types.State.Occupied },
    };

    public static string Json(RailEvent e) => Encoding.UTF8.GetString(EventCodec.Write(e));

    public static string Topic(string device = "S1") => $"dispatchhub/v1/{device}/events";

    public static byte[] Hex(string bytes) => Convert.FromHexString(bytes.Replace(" ", ""));
}
