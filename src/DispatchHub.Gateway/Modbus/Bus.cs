using System.Runtime.InteropServices;
using DispatchHub.Gateway.Wires;

namespace DispatchHub.Gateway.Modbus;

/// <summary>An open Modbus line, with one query on it at a time. It never takes one query's answer for another's.</summary>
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
        if (!framing.NumbersAnswers && !inStep.Contains(query.Unit) && !await GetInStepAsync(query, cancellation))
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
    /// answers in order: once it has echoed a query, or refused to, it owes nothing.
    /// </summary>
    private async Task<bool> GetInStepAsync(Query query, CancellationToken cancellation)
    {
        if (await ExchangeAsync(new Query(query.Unit, Function.Echo, 0, number), cancellation) is not null)
        {
            echoers.Add(query.Unit);
            return true;
        }

        // It may be one that ignores echoes. Then its first answer only shows that it is back, and what it still owes is waited out.
        if (echoers.Contains(query.Unit) || await ExchangeAsync(query, cancellation) is null)
            return false;
        await ClearLineAsync(timeout, cancellation);
        return true;
    }

    private async Task<Answer?> ExchangeAsync(Query query, CancellationToken cancellation)
    {
        if (!framing.NumbersAnswers)
            await ClearLineAsync(frameGap, cancellation);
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

    /// <summary>Drops what comes until the line is quiet for a while, though not for ever on a line that babbles.</summary>
    private async Task ClearLineAsync(TimeSpan quiet, CancellationToken cancellation)
    {
        var (began, stale) = (time.GetTimestamp(), received.Count);
        while (time.GetElapsedTime(began) < timeout * 4 && await reader.TryReadAsync(quiet, cancellation) is { IsEmpty: false } bytes)
            stale += bytes.Length;
        received.Clear();
        if (stale > 0)
            dropped();
    }
}
