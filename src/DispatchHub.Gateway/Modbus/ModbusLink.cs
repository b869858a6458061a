using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Wires;

namespace DispatchHub.Gateway.Modbus;

/// <param name="Poll">From the start of one round of the units to the start of the next.</param>
/// <param name="Timeout">For one answer.</param>
/// <param name="Silence">With no full answer for this long a unit is silent; with none from any, the wire is opened again.</param>
internal sealed record Pace(TimeSpan Poll, TimeSpan Timeout, TimeSpan Silence);

/// <summary>Polls the units of one bus in turn, and turns what has changed into events.</summary>
internal sealed class ModbusLink(string name, Wire wire, IFraming framing, Pace pace, IReadOnlyList<Unit> units)
    : Link(name, framing is TcpFraming ? "modbus-tcp" : "modbus-rtu", wire.Address)
{
    // A dead unit costs a timeout each round, which would blur the others' times. So it is tried only now and then.
    private const int MissesBeforeRest = 3;
    private static readonly Duration Rest = Duration.FromSeconds(5);

    public override IEnumerable<string> Devices => units.Select(unit => unit.Device);

    public override Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping) =>
        wire.UseAsync(state, stream => PollInTurnAsync(stream, desk, state, stopping), stopping);

    private async Task PollInTurnAsync(Stream stream, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var bus = new Bus(stream, framing, pace.Timeout, wire.FrameGap, desk.Time, state.CountBadFrame);
        var misses = new (int Count, Instant Last)[units.Count];
        var answered = desk.Time.GetTimestamp();
        using var round = new PeriodicTimer(pace.Poll, desk.Time);
        do
        {
            for (var i = 0; i < units.Count; i++)
            {
                if (misses[i].Count >= MissesBeforeRest && desk.Now - misses[i].Last is { TotalTicks: >= 0 } rested && rested < Rest)
                    continue;
                var alive = await PollAsync(bus, units[i], desk, state, stopping);
                misses[i] = (alive ? 0 : misses[i].Count + 1, desk.Now);
                answered = alive ? desk.Time.GetTimestamp() : answered;
            }
            if (desk.Time.GetElapsedTime(answered) > pace.Silence)
                throw new IOException($"No unit has answered for {pace.Silence.TotalSeconds} s.");
        }
        while (await round.WaitForNextTickAsync(stopping));
    }

    /// <summary>False if the unit did not answer. Half a poll is never used, as a signal's lamps may lie in two answers.</summary>
    private async Task<bool> PollAsync(Bus bus, Unit unit, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var device = desk.Devices[unit.Device];
        List<Answer> answers = [];
        foreach (var query in unit.Queries)
        {
            if (await bus.AskAsync(query, stopping) is not { IsAbsence: false } answer)
            {
                device.CountTimeout();
                return false;
            }
            if (answer.Refusal != 0)
            {
                state.Up();
                device.Warn($"It refuses to read {query.Count} from {BitAddress.NameOf(query.Function)} {query.Start}: {answer.Reason}.");
                return true;
            }
            answers.Add(answer);
        }

        var source = new Source(ToString(), pace.Silence.ToDuration());
        var time = Instant.FromUnixTimeMilliseconds(desk.Now.ToUnixTimeMilliseconds());
        var changes = unit.Changes(answers, time).ConvertAll(change => EventCodec.Deliver(change));
        await desk.StorePatientlyAsync(changes, source, state, stopping);
        state.Up();
        device.Hear(desk.Now, source);
        device.Warn(null);
        return true;
    }
}
