using System.Buffers;
using System.Text;
using System.Threading.RateLimiting;
using DispatchHub.Core.Events;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Health;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security.Sending;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Api;

/// <summary>An event that is on disk and is not being used. <paramref name="Index"/> counts from 0.</summary>
internal sealed record RejectedItem(int Index, string Reason);

/// <summary>All that came is on disk. <paramref name="Reasons"/> lists the first of the <paramref name="Rejected"/>.</summary>
internal sealed record Receipt(int Accepted, int Rejected, IReadOnlyList<RejectedItem> Reasons);

/// <summary>Takes events over HTTP.</summary>
internal sealed class EventIntake(IEventSink sink, HttpSenders senders, DeviceBoard devices, TimeProvider clock) : IDisposable
{
    private const int SmallBody = 256 << 10;
    private const int ReasonsListed = 100;

    /// <summary>A large body is stored in parts, so that other senders' events go in between.</summary>
    private const int EventsAtOnce = 5000;

    /// <summary>Large bodies take turns, which bounds the memory that they hold.</summary>
    private readonly ConcurrencyLimiter largeBodies = new(new() { PermitLimit = 2, QueueLimit = HttpLimits.Connections });

    public async Task<Receipt> TakeAsync(HttpContext context)
    {
        using var sender = await senders.WaitForTurnAsync(context);
        var (body, cancellation) = (new ArrayBufferWriter<byte>(), context.RequestAborted);
        var isWhole = await ReadAsync(context.Request.Body, body, SmallBody, cancellation);
        using var turn = isWhole ? null : await largeBodies.AcquireAsync(1, cancellation);
        if (!isWhole && !await ReadAsync(context.Request.Body, body, HttpLimits.EventsBytes, cancellation))
            throw new BadHttpRequestException("The body is too large.", StatusCodes.Status413PayloadTooLarge);

        var deliveries = EventCodec.Read(
            Encodings.Wide(body.WrittenSpan) is { } wide ? Encoding.UTF8.GetBytes(wide.GetString(body.WrittenSpan)) : body.WrittenMemory);
        if (deliveries.Count > HttpLimits.EventsInBody)
            throw new BadInputException("body", $"has over {HttpLimits.EventsInBody} events. None was stored; send them in parts.");

        deliveries = sender.Screen(deliveries);
        var link = $"http:{context.User.Identity?.Name ?? context.Connection.RemoteIpAddress?.ToString()}";
        foreach (var part in deliveries.Chunk(EventsAtOnce))
        {
            await sink.StoreAsync(part, link, cancellation);
            devices.Count(part, Source.Http);
        }

        return ReceiptFor(deliveries);
    }

    public void Dispose() => largeBodies.Dispose();

    /// <summary>False if the stream goes on past the limit.</summary>
    private static async Task<bool> ReadAsync(Stream stream, ArrayBufferWriter<byte> body, int limit, CancellationToken cancellation)
    {
        try
        {
            while (body.WrittenCount <= limit && await stream.ReadAsync(body.GetMemory(2048), cancellation) is > 0 and var count)
                body.Advance(count);
            return body.WrittenCount <= limit;
        }
        catch (Exception failure) when (failure is InvalidDataException or InvalidOperationException)
        {
            throw new BadInputException("body", "cannot be unpacked as its Content-Encoding says, or unpacks to more than the limit.");
        }
    }

    private Receipt ReceiptFor(IReadOnlyList<Delivery> deliveries)
    {
        var latest = clock.Now() + RailEvent.ClockTolerance;
        var rejected = deliveries.Index().Where(each => each.Item.Event is not { } e || e.Time > latest).ToList();
        var reasons = rejected.Take(ReasonsListed)
            .Select(each => new RejectedItem(each.Index, each.Item.Reason ?? Reject.ClockFault(each.Item.Event!)));
        return new(deliveries.Count - rejected.Count, rejected.Count, [.. reasons]);
    }
}
