using System.Security.Authentication;
using System.Threading.Channels;
using DispatchHub.Core.Events;
using FirmwareSim.Devices;
using FirmwareSim.Links;

namespace FirmwareSim.Feeding;

/// <summary>A device's memory: it keeps each event, and sends it again unchanged, until the hub has acknowledged it.</summary>
internal sealed class Outbox(string device, ILink link, FeedOptions options)
{
    private const int Capacity = 5000;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly Channel<RailEvent> waiting = Channel.CreateBounded<RailEvent>(Capacity);
    private readonly Random dice = Dice.For(options.Mischief.Seed, $"drops {device}");
    private bool isDown;

    public ChannelWriter<RailEvent> Writer => waiting.Writer;

    /// <summary>Ends once the writer is complete and everything is acknowledged.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var owned = link;
        var batch = new List<RailEvent>();
        while (batch.Count > 0 || await HasMoreToSayAsync(cancellation))
        {
            while (batch.Count < options.Batch && waiting.Reader.TryRead(out var next))
                batch.Add(next);

            // An engine's unit is switched off between runs, and needs no heartbeat to say so.
            if (batch.Count == 0 && Receivers.IsOnBoard(device))
            {
                link.Drop();
            }
            else if (await TrySendAsync(batch, cancellation) is > 0 and var count)
            {
                options.Acknowledged(batch[..count]);
                batch.RemoveRange(0, count);
            }
        }
    }

    /// <summary>True when there are events, or a heartbeat is due.</summary>
    private async Task<bool> HasMoreToSayAsync(CancellationToken cancellation)
    {
        using var quiet = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        quiet.CancelAfter(Receivers.IsOnBoard(device) ? 12 * Heartbeat : Heartbeat);
        try
        {
            return await waiting.Reader.WaitToReadAsync(quiet.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return true;
        }
    }

    private async Task<int> TrySendAsync(List<RailEvent> batch, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(AnswerTimeout);
        try
        {
            var count = await link.SendAsync(batch, timeout.Token);
            isDown = false;
            if (!dice.Chance(options.Mischief.Drops))
                return count;
            link.Drop();
        }
        catch (Exception failure) when (failure is not RefusedException)
        {
            // Each library has its own ways of saying that the other end is gone, and firmware answers them all alike.
            cancellation.ThrowIfCancellationRequested();
            var reason = timeout.IsCancellationRequested ? "No answer" : Why(failure.GetBaseException());
            if (!isDown)
                options.Trouble($"{device}: {reason}. Trying again.");
            isDown = true;
            link.Drop();
            await Task.Delay(Pause, cancellation);
        }

        return 0;
    }

    private static string Why(Exception cause) => cause is AuthenticationException
        ? "The hub's certificate is not trusted. Give its authority as --ca, and connect by a name that it lists"
        : cause.Message.TrimEnd('.');
}
