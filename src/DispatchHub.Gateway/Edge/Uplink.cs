using System.Text;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace DispatchHub.Gateway.Edge;

/// <summary>Where an edge sends its events, and as whom.</summary>
/// <param name="OutboxBytes">How large the outbox may grow.</param>
internal sealed record EdgeSettings(string Name, Uri Centre, Credentials Credentials, long OutboxBytes);

/// <summary>Empties the outbox into the centre. A parcel goes only on its receipt, and the centre stores a repeat once.</summary>
internal sealed class Uplink(EdgeSettings edge, Outbox outbox) : Link("centre", "uplink", edge.Centre.Authority)
{
    // Small enough to cross a 9,600 baud radio link before the receipt is given up on.
    private const int BatchBytes = 64 << 10;
    private static readonly TimeSpan ReceiptTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    public override async Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        state.Waiting = () => outbox.Waiting;
        using var channel = GrpcChannel.ForAddress(
            edge.Centre, new GrpcChannelOptions { HttpHandler = Handler(), DisposeHttpClient = true });
        Metadata headers = edge.Credentials.Secret is { } token ? [new("authorization", $"Bearer {token}")] : [];
        using var call = new V1.Intake.IntakeClient(channel).Send(headers, cancellationToken: stopping);
        try
        {
            await ForwardAsync(call, desk, state, stopping);
        }
        catch (RpcException problem)
        {
            throw new IOException(Why(problem.Status), problem);
        }
    }

    private string Why(Status status) => status.DebugException?.GetBaseException() switch
    {
        HttpIOException ended when edge.Centre.Scheme == Uri.UriSchemeHttp => $"{ended.Message} If the centre has TLS, write https://.",
        { } cause => cause.Message,
        _ when status.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied =>
            $"{status.StatusCode}: {status.Detail.TrimEnd('.')}. The token must come from \"dispatchhub device add {edge.Name}\".",
        _ => $"{status.StatusCode}: {status.Detail}",
    };

    private async Task ForwardAsync(
        AsyncDuplexStreamingCall<Batch, Receipt> call, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var receipt = call.ResponseStream.MoveNext(stopping);
        long? reported = null;
        for (var number = 1UL; ; number++)
        {
            var parcels = outbox.Peek(Limits.BatchEvents, BatchBytes);
            var batch = Pack(number, parcels);
            if (reported is null || desk.Time.GetElapsedTime(reported.Value) > Heartbeat / 2)
            {
                // While a backlog is on its way, the centre's picture of these devices is an old one.
                var current = parcels.Count == 0 || desk.Now - parcels[^1].Stored < DeviceBoard.Grace;
                batch.Relay.Devices.AddRange(desk.Devices.All().Select(device => Pack(device, current)));
                reported = desk.Time.GetTimestamp();
            }

            // If the call has ended, the receipt's task tells why, and the write's only that it has.
            await call.RequestStream.WriteAsync(batch, stopping).WaitAsync(ReceiptTimeout, desk.Time, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!await receipt.WaitAsync(ReceiptTimeout, desk.Time, stopping) || call.ResponseStream.Current.Number != number)
                throw new IOException("The centre ended the call.");
            if (parcels is [.., var last])
                outbox.Delivered(last);
            state.Up();
            if (call.ResponseStream.Current.Unreadable is [var refused, ..])
                state.Refused($"The centre has set events aside as rejected: {refused.Reason}");

            receipt = call.ResponseStream.MoveNext(stopping);
            if (outbox.Waiting == 0)
                await Task.WhenAny(outbox.Filled.WaitAsync(Heartbeat, desk.Time, stopping), receipt);
        }
    }

    private Batch Pack(ulong number, List<Parcel> parcels) => new()
    {
        Number = number,
        Events =
        {
            parcels.Where(parcel => parcel.Reason is null).Select(parcel => new Event { Json = Encoding.UTF8.GetString(parcel.Raw) }),
        },
        Relay = new Relay
        {
            Name = edge.Name,
            Waiting = (ulong)Math.Max(0, outbox.Waiting - parcels.Count),
            Unreadable =
            {
                from parcel in parcels
                where parcel.Reason is not null
                select new RelayedScrap { Raw = ByteString.CopyFrom(parcel.Raw), Reason = parcel.Reason },
            },
        },
    };

    private static RelayedDevice Pack(DeviceHealth device, bool current)
    {
        var relayed = new RelayedDevice
        {
            Device = device.Device,
            Online = device.Online && current,
            LastHeardMs = device.LastHeard?.ToUnixTimeMilliseconds() ?? 0,
            BadFrames = (ulong)device.BadFrames,
            Timeouts = (ulong)device.Timeouts,
            Warning = device.Warning ?? "",
        };
        if (device.ClockOffsetSeconds is { } seconds)
            relayed.ClockOffsetMs = (long)(seconds * 1000);
        return relayed;
    }

    private SocketsHttpHandler Handler() => new()
    {
        ConnectTimeout = Limits.Handshake,
        KeepAlivePingDelay = TimeSpan.FromSeconds(15),
        KeepAlivePingTimeout = TimeSpan.FromSeconds(90),
        SslOptions = { RemoteCertificateValidationCallback = edge.Credentials.Trusts },
    };
}
