using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Wires;
using DispatchHub.V1;

namespace DispatchHub.Gateway.Serial;

/// <summary>The gateway's side of the framed protocol: it stores each report, then acknowledges it with the time.</summary>
internal sealed class SerialLink(string name, Wire wire, TimeSpan silence) : Link(name, "serial", wire.Address)
{
    public override Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping) =>
        wire.UseAsync(state, stream => TalkAsync(stream, desk, state, stopping), stopping);

    private async Task TalkAsync(Stream stream, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var (reader, codec) = (new WireReader(stream, desk.Time), new FrameCodec());
        var source = new Source(ToString(), silence.ToDuration());
        string? lastSpeaker = null;
        while (true)
        {
            foreach (var frame in codec.Read((await reader.ReadAsync(silence, stopping)).Span))
            {
                if (frame is null)
                {
                    desk.CountBadFrame(state, lastSpeaker);
                    if (lastSpeaker is null)
                        state.Refused("Bytes came that are no frame. If that goes on, check the baud rate and parity.");
                }
                else if (frame.Report is { } report && await TryStoreAsync(report, source, desk, state, stopping))
                {
                    lastSpeaker = report.Device;
                    var ack = new Ack { Device = report.Device, Number = report.Number, TimeMs = desk.Now.ToUnixTimeMilliseconds() };
                    var writing = stream.WriteAsync(FrameCodec.Encode(new Frame { Ack = ack }), stopping).AsTask();
                    await writing.WaitAsync(silence, desk.Time, stopping);
                }
            }
        }
    }

    private static async Task<bool> TryStoreAsync(Report report, Source source, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var clockOffset = ProtoEvents.TimeOf(report.ClockMs) - desk.Now;
        List<Delivery> deliveries = [.. report.Events.Select(sent => ProtoEvents.Read(sent, report.Device))];
        try
        {
            await desk.StoreAsync(deliveries, source, stopping);
        }
        catch (IOException problem)
        {
            // The port itself is sound, and with no ack the device sends the report again.
            state.Down(problem.Message);
            return false;
        }

        state.Up();
        var device = desk.Devices[report.Device];
        device.Hear(desk.Now, source);
        if (clockOffset is { } offset)
            device.StateClock(offset);
        desk.CountUnreadable(deliveries, state, report.Device);
        return true;
    }
}
