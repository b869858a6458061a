using DispatchHub.Core.Events;
using FirmwareSim.V1;
using Google.Protobuf;

namespace FirmwareSim.Links;

/// <summary>A device on a serial line that it shares with the others.</summary>
/// <param name="clock">The device's own, which may have drifted.</param>
internal sealed class SerialLink(string device, Wire wire, Func<Instant> clock) : ILink
{
    /// <summary>A second, and the time of the longest frame at 115200 baud.</summary>
    private static readonly TimeSpan AckTimeout = TimeSpan.FromSeconds(1.1);

    private uint number;
    private bool dropped;

    public async Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        await wire.Turn.WaitAsync(cancellation);
        try
        {
            if (dropped)
                wire.Drop();
            dropped = false;

            var frame = Fill(events);
            do
                await wire.WriteAsync(SerialFrames.Pack(frame.ToByteArray()), cancellation);
            while (!await AcknowledgedAsync(cancellation));
            return frame.Report.Events.Count;
        }
        catch (Exception)
        {
            // The next device to take its turn must not inherit a dead port.
            wire.Drop();
            throw;
        }
        finally
        {
            wire.Turn.Release();
        }
    }

    public void Drop() => dropped = true;

    public void Dispose() => Drop();

    private Frame Fill(IReadOnlyList<RailEvent> events)
    {
        var frame = new Frame { Report = new() { Device = device, Number = ++number, ClockMs = clock().ToUnixTimeMilliseconds() } };
        foreach (var each in events)
        {
            frame.Report.Events.Add(Payloads.Proto(each));
            if (frame.CalculateSize() <= SerialFrames.LongestMessage)
                continue;
            frame.Report.Events.RemoveAt(frame.Report.Events.Count - 1);
            return frame.Report.Events.Count > 0 ? frame : throw new RefusedException($"Event {each.Id} is too long for a serial frame.");
        }

        return frame;
    }

    private async Task<bool> AcknowledgedAsync(CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(AckTimeout);
        try
        {
            while (true)
            {
                var stuffed = new List<byte>();
                while (stuffed.Count <= 2 * SerialFrames.LongestMessage && await wire.ReadAsync(timeout.Token) is not 0 and var next)
                    stuffed.Add(next);
                if (SerialFrames.Unpack([.. stuffed]) is { } message && Frame.Parser.ParseFrom(message).Ack is { } ack
                    && ack.Device == device && ack.Number == number)
                {
                    return true;
                }
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return false;
        }
    }
}
