using DispatchHub.Core.Events;
using FirmwareSim.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace FirmwareSim.Links;

internal sealed class GrpcLink(string device, HubAddress hub) : ILink
{
    private GrpcChannel? channel;
    private AsyncDuplexStreamingCall<Batch, Receipt>? call;
    private ulong number;

    public async Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        channel ??= GrpcChannel.ForAddress(hub.Url, new() { HttpHandler = hub.NewHandler(), DisposeHttpClient = true });
        call ??= new Intake.IntakeClient(channel).Send(
            hub.SecretOf(device) is { } token ? new Metadata { { "authorization", $"Bearer {token}" } } : null,
            cancellationToken: CancellationToken.None);

        var batch = new Batch { Number = ++number, Events = { events.Select(Payloads.Proto) } };
        foreach (var each in batch.Events)
            each.Device = device;
        try
        {
            await call.RequestStream.WriteAsync(batch, cancellation);
            return await call.ResponseStream.MoveNext(cancellation) && call.ResponseStream.Current.Number == number
                ? events.Count
                : throw new IOException("The call ended with no receipt.");
        }
        catch (RpcException refusal)
            when (refusal.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied or StatusCode.Unimplemented)
        {
            throw new RefusedException($"The hub answered {device} with {refusal.StatusCode}.");
        }
    }

    public void Drop()
    {
        call?.Dispose();
        channel?.Dispose();
        (call, channel) = (null, null);
    }

    public void Dispose() => Drop();
}
