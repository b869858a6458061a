using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.V1;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace DispatchHub.Gateway.Rpc;

/// <summary>The streaming intake, for devices and for edges. Each batch gets its receipt once it is on disk.</summary>
internal sealed class IntakeService(FieldDesk desk, IGate gate, IHostApplicationLifetime host) : V1.Intake.IntakeBase
{
    private readonly LinkState link = RpcHosting.LinkOf(desk.Links);

    public override Task Send(
        IAsyncStreamReader<Batch> requestStream, IServerStreamWriter<Receipt> responseStream, ServerCallContext context) =>
        RpcHosting.ServeAsync(context, link, host, async cancellation =>
        {
            var http = context.GetHttpContext();
            var caller =
                new Caller { Address = http.Connection.RemoteIpAddress, Certificate = http.Connection.ClientCertificate, User = http.User };
            using var pass = await gate.AdmitAsync(caller, cancellation)
                ?? throw new UnauthorizedAccessException("These credentials may not send events.");

            var source = new Source($"grpc:{caller.Address}");
            using var presence = new Presence(desk.Devices, source);
            using var edge = new EdgeVisit(desk, pass, $"{caller.Address}");
            while (await requestStream.MoveNext(cancellation))
            {
                var batch = requestStream.Current;
                var deliveries =
                    await pass.ScreenAsync(batch.Relay is null ? Read(batch) : edge.SetAsideRefused(Read(batch)), cancellation);
                if (batch.Relay is { } relay)
                    await edge.TakeAsync(relay, deliveries, cancellation);
                else
                    await TakeAsync(batch, deliveries, pass, presence, source, cancellation);
                await responseStream.WriteAsync(ReceiptFor(batch, deliveries), cancellation);
            }
            presence.Goodbye();
        });

    private static List<Delivery> Read(Batch batch) => batch.Events.Count + (batch.Relay?.Unreadable.Count ?? 0) <= Limits.BatchEvents
        ?
        [
            .. batch.Events.Select(sent => ProtoEvents.Read(sent)),
            .. batch.Relay?.Unreadable.Select(scrap => Delivery.Unreadable(scrap.Raw.Memory, scrap.Reason)) ?? [],
        ]
        : throw new RpcException(new Status(StatusCode.ResourceExhausted, $"A batch may hold at most {Limits.BatchEvents} events."));

    private async Task TakeAsync(
        Batch batch, IReadOnlyList<Delivery> deliveries, IPass pass, Presence presence, Source source, CancellationToken cancellation)
    {
        await desk.StoreAsync(deliveries, source, cancellation);
        presence.IncludeSendersOf(deliveries);
        foreach (var device in batch.Devices.Where(pass.MaySpeakFor))
            presence.Include(desk.Devices[device]);
        if (deliveries.Count == 0)
            presence.Heartbeat();
        foreach (var (sent, _) in batch.Events.Zip(deliveries).Where(pair => pair.Second.Event is null))
            desk.CountBadFrame(link, pass.MaySpeakFor(sent.Device) ? sent.Device : null);
    }

    private Receipt ReceiptFor(Batch batch, IReadOnlyList<Delivery> deliveries) => new()
    {
        Number = batch.Number,
        TimeMs = desk.Now.ToUnixTimeMilliseconds(),
        Unreadable =
        {
            from entry in deliveries.Take(batch.Events.Count).Index()
            where entry.Item.Event is null
            select new Unreadable { Index = (uint)entry.Index, Reason = entry.Item.Reason },
        },
    };
}
