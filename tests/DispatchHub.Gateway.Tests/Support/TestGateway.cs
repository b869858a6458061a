using System.Net;
using System.Security.Claims;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Rpc;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Gateway.Tests.Support;

/// <summary>The gateway as a hub runs it, or as an edge if its configuration says so, on free loopback ports.</summary>
internal sealed class TestGateway(string config = "{}", TimeProvider? clock = null, IGate? gate = null) : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private WebApplication? app;

    public TestDisk Disk { get; } = new();

    public int MqttPort { get; } = Loopback.FreePort();

    public int GrpcPort { get; } = Loopback.FreePort();

    public DeviceBoard Devices => app!.Services.GetRequiredService<DeviceBoard>();

    public static Task<TestGateway> WithLinkAsync(string link, TimeProvider? clock = null) =>
        new TestGateway($$"""{ "links": [{ "name": "it", {{link}} }] }""", clock).StartAsync();

    public DeviceHealth? Device(string name = "S1") => Devices.Find(name)?.Health(Devices.Now);

    public LinkHealth? Link(string name = "it") =>
        app!.Services.GetRequiredService<LinkBoard>().All().FirstOrDefault(link => link.Link == name);

    public async Task<TestGateway> StartAsync()
    {
        var settings = GatewayConfig.Load(folder.Write("links.json", config));
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel();
        builder.Services.AddRouting().AddSingleton(clock ?? TimeProvider.System).AddSingleton(gate ?? new OpenGate());
        builder.Services.AddGateway(settings, folder.Root, new(IPAddress.Loopback, MqttPort), new(IPAddress.Loopback, GrpcPort));
        if (settings.Edge is { } edge)
            builder.Services.AddEdge(edge, folder.Root);
        else
            builder.Services.AddSingleton<IEventSink>(Disk);

        app = builder.Build();
        app.Use((context, next) =>
        {
            context.User = new(new ClaimsIdentity([new Claim(ClaimTypes.Name, context.Request.Headers.Authorization.ToString())]));
            return next(context);
        });
        app.MapGrpcService<IntakeService>();
        await app.StartAsync(Cancellation);
        return this;
    }

    public async Task StopAsync()
    {
        await app!.StopAsync(CancellationToken.None);
        await app.DisposeAsync();
        app = null;
    }

    public async ValueTask DisposeAsync()
    {
        if (app is not null)
            await StopAsync();
        folder.Dispose();
    }
}
