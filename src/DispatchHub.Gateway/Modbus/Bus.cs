using System.Runtime.InteropServices;
using DispatchHub.Gateway.Wires;

namespace DispatchHub.Gateway.Modbus;

/// <summary>An open Modbus line, with one query on it at a time. It never takes the answer to one query for the answer to another.</summary>
/// <param name="dropped">Called when bytes came that were not the answer: noise, or a late frame.</param>
internal sealed class Bus(Stream stream, IFraming framing, TimeSpan timeout, TimeSpan frameGap, TimeProvider time, Action dropped)
{
    private readonly WireReader reader = new(stream, time);
    private readonly List<byte> received = [];
    private readonly HashSet<byte> inStep = [];
    private readonly HashSet<byte> echoers = [];
    private ushort number;

    /// <summary>Null if the unit did not answer in time.</summary>
    public async Task<Answer?> AskAsync(Query query, CancellationToken cancellation)
    {
        if (!framing.NumbersAnswers && !inStep.Contains(query.Unit) && !await GetInStepAsync(query.Unit, cancellation))
            return null;

        var answer = await ExchangeAsync(query, cancellation);
        if (answer is null)
            inStep.Remove(query.Unit);
        else
            inStep.Add(query.Unit);
        return answer;
    }

    /// <summary>
    /// An RTU answer does not name the address that was read, so after a timeout a late one could pass for the next. But a unit
    /// answers in order: once it has echoed a query, or refused to, it owes nothing. One that ignores echoes has been given a
    /// second timeout in which to send its late frame.
    /// </summary>
    private async Task<bool> GetInStepAsync(byte unit, CancellationToken cancellation)
    {
        if (await ExchangeAsync(new Query(unit, Function.Echo, 0, number), cancellation) is null)
            return !echoers.Contains(unit);
        echoers.Add(unit);
        return true;
    }

    private async Task<Answer?> ExchangeAsync(Query query, CancellationToken cancellation)
    {
        if (!framing.NumbersAnswers)
            await ClearLineAsync(cancellation);
        await stream.WriteAsync(framing.Wrap(query, ++number), cancellation).AsTask().WaitAsync(Limits.Handshake, time, cancellation);

        var (asked, came) = (time.GetTimestamp(), 0);
        while (timeout - time.GetElapsedTime(asked) is { Ticks: > 0 } left && await reader.TryReadAsync(left, cancellation) is var bytes)
        {
            received.AddRange(bytes.Span);
            came += bytes.Length;
            var answer = framing.Find(CollectionsMarshal.AsSpan(received), query, number, out var used);
            received.RemoveRange(0, used);
            if (answer is null)
                continue;
            if (came > answer.Length + framing.Overhead)
                dropped();
            return answer;
        }
        if (came > 0)
            dropped();
        return null;
    }

    /// <summary>Waits for a gap between frames, though not for ever on a line that babbles.</summary>
    private async Task ClearLineAsync(CancellationToken cancellation)
    {
        var (began, stale) = (time.GetTimestamp(), received.Count);
        while (time.GetElapsedTime(began) < timeout && await reader.TryReadAsync(frameGap, cancellation) is { IsEmpty: false } bytes)
            stale += bytes.Length;
        received.Clear();
        if (stale > 0)
            dropped();
    }
}
