using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Wires;

namespace DispatchHub.Gateway.Nmea;

/// <summary>One train's receiver. Each valid fix becomes a <c>position</c>.</summary>
internal sealed class NmeaLink(string name, Wire wire, TimeSpan silence, string device, string train) : Link(name, "nmea", wire.Address)
{
    // Wide enough for a station box whose clock is badly set.
    private static readonly Duration RolloverReach = Duration.FromDays(30);

    private long seq;

    public override IEnumerable<string> Devices => [device];

    public override Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping) =>
        wire.UseAsync(state, stream => ListenAsync(stream, desk, state, stopping), stopping);

    private async Task ListenAsync(Stream stream, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var (reader, sentences) = (new WireReader(stream, desk.Time), new SentenceReader());
        var source = new Source(ToString(), silence.ToDuration());
        while (true)
        {
            var read = sentences.Read((await reader.ReadAsync(silence, stopping)).Span);
            List<Delivery> fixes = [.. read.Select(sentence => Take(sentence, desk, state)).OfType<Delivery>()];
            await desk.StorePatientlyAsync(fixes, source, state, stopping);
            desk.CountUnreadable(fixes, state, device);
            if (read.Exists(sentence => sentence is not Sentence.Damaged))
            {
                desk.Devices[device].Hear(desk.Now, source);
                state.Up();
            }
        }
    }

    private Delivery? Take(Sentence sentence, FieldDesk desk, LinkState state)
    {
        switch (sentence)
        {
            case Sentence.Fix given:
                var fix = given.InEraOf(desk.Now, RolloverReach);
                desk.Devices[device].Warn(
                    fix == given ? null : $"GPS week rollover: its dates are moved forward {(fix.Time - given.Time).Days:N0} days.");
                return EventCodec.Deliver(fix.ToEvent(device, Interlocked.Increment(ref seq), train));
            case Sentence.NoFix:
                desk.Devices[device].Warn("The receiver has no fix.");
                break;
            case Sentence.Damaged:
                desk.CountBadFrame(state, device);
                break;
        }
        return null;
    }
}
