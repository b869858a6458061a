using System.Buffers.Text;
using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Text;

namespace DispatchHub.Trials.Benchmarks.Load;

/// <summary>
/// A screen that watches one line over SignalR, and notes when it is shown each new departure of one run. It searches the JSON
/// where a screen would parse it: 200 screens must leave the machine's cores to the hub.
/// </summary>
internal sealed class Viewer(string line, RunId run) : IDisposable
{
    private const int LargestFrame = 4 << 20;

    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly byte[] mark = Encoding.UTF8.GetBytes($"\"date\":\"{run.Date.Iso()}\",\"train\":\"{run.Train}\"");
    private readonly List<(long Departure, long Timestamp)> shown = [];
    private readonly TaskCompletionSource drawn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long latest;

    public string Line => line;

    /// <summary>Ends only with a failure.</summary>
    public Task Watching { get; private set; } = Task.CompletedTask;

    private static ReadOnlySpan<byte> DepartureKey => "\"departure\":"u8;

    /// <summary>Returns once the snapshot has come.</summary>
    public async Task StartAsync(Uri hub, CancellationToken cancellation)
    {
        await socket.ConnectAsync(new UriBuilder(hub) { Scheme = "ws", Path = "/hubs/graph" }.Uri, cancellation);
        string[] messages =
        [
            """{"protocol":"json","version":1}""",
            $$"""{"type":4,"invocationId":"1","target":"Watch","arguments":["{{line}}"]}""",
        ];
        foreach (var message in messages)
            await socket.SendAsync(Encoding.UTF8.GetBytes($"{message}\u001e"), WebSocketMessageType.Text, true, cancellation);
        Watching = WatchAsync();
        await await Task.WhenAny(drawn.Task, Watching).WaitAsync(cancellation);
    }

    public bool HasSeen(Instant departure) => Volatile.Read(ref latest) >= departure.ToUnixTimeSeconds();

    /// <summary>The <see cref="Stopwatch"/> timestamp at which this departure, or a later one, first came.</summary>
    public long WhenShown(Instant departure) => shown.First(each => each.Departure >= departure.ToUnixTimeSeconds()).Timestamp;

    public void Dispose() => socket.Dispose();

    private async Task WatchAsync()
    {
        var buffer = GC.AllocateUninitializedArray<byte>(LargestFrame);
        for (var length = 0; length < buffer.Length;)
        {
            var piece = await socket.ReceiveAsync(buffer.AsMemory(length), CancellationToken.None);
            if (piece.MessageType == WebSocketMessageType.Close)
                throw new IOException($"The hub closed the stream of {line}.");
            length += piece.Count;
            if (piece.EndOfMessage && buffer.AsSpan(0, length).LastIndexOf((byte)0x1E) + 1 is > 0 and var whole)
            {
                Look(buffer.AsSpan(0, whole));
                buffer.AsSpan(whole..length).CopyTo(buffer);
                length -= whole;
            }
        }

        throw new IOException($"A frame of {line} is over {LargestFrame} bytes.");
    }

    private void Look(ReadOnlySpan<byte> frames)
    {
        if (frames.LastIndexOf(mark) is not (>= 0 and var start))
            return;

        drawn.TrySetResult();
        var calls = frames[start..];
        calls = calls[..calls.IndexOf((byte)']')];
        if (calls.IndexOf(DepartureKey) is >= 0 and var key
            && Utf8Parser.TryParse(calls[(key + DepartureKey.Length)..], out long time, out _))
        {
            shown.Add((time, Stopwatch.GetTimestamp()));
            Volatile.Write(ref latest, time);
        }
    }
}
