using System.Net;
using System.Net.Security;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using Grpc.Core;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DispatchHub.Gateway.Rpc;

/// <summary>The gRPC listener, and what its streaming calls have in common.</summary>
internal static class RpcHosting
{
    private const string Name = "grpc";

    /// <param name="address">Null adds the services alone.</param>
    public static void AddRpc(this IServiceCollection services, IPEndPoint? address)
    {
        services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = Limits.MessageBytes);
        services.AddGrpcReflection();
        if (address is not null)
            services.Configure<KestrelServerOptions>(kestrel => Listen(kestrel, address));
    }

    public static LinkState LinkOf(LinkBoard links) => links.Add(Name, Name, "");

    /// <summary>Counts the call against the limit, ends it when the hub stops, and tells the caller whether to try again.</summary>
    public static async Task ServeAsync(
        ServerCallContext call, LinkState link, IHostApplicationLifetime host, Func<CancellationToken, Task> serve)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(call.CancellationToken, host.ApplicationStopping);
        try
        {
            if (link.CountConnections(+1) > Limits.Connections)
                call.Status = new(StatusCode.ResourceExhausted, $"The limit of {Limits.Connections} calls are open.");
            else
                await serve(ending.Token);
        }
        catch (OperationCanceledException)
        {
            call.Status = new(StatusCode.Unavailable, "The hub is stopping.");
        }
        catch (UnauthorizedAccessException refusal)
        {
            call.Status = new(StatusCode.PermissionDenied, refusal.Message);
        }
        catch (IOException problem)
        {
            call.Status = new(StatusCode.Unavailable, problem.Message);
        }
        finally
        {
            link.CountConnections(-1);
        }
    }

    private static void Listen(KestrelServerOptions kestrel, IPEndPoint address)
    {
        // A call keeps its devices online, so a peer that has lost its power must be found out.
        kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(15);
        kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromSeconds(30);
        kestrel.Listen(address, listener =>
        {
            listener.Protocols = HttpProtocols.Http2;
            if (kestrel.ApplicationServices.GetRequiredService<IGate>() is { Tls: not null } gate)
                listener.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => new(ForHttp2(gate.Tls)) });
        });

        var link = kestrel.ApplicationServices.GetRequiredService<LinkBoard>().Add(Name, Name, address.ToString());
        kestrel.ApplicationServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(link.Up);
    }

    /// <summary>A copy, as Kestrel writes its protocols into the options, and the broker shares them.</summary>
    private static SslServerAuthenticationOptions ForHttp2(SslServerAuthenticationOptions tls) => new()
    {
        ServerCertificate = tls.ServerCertificate,
        ServerCertificateContext = tls.ServerCertificateContext,
        ClientCertificateRequired = tls.ClientCertificateRequired,
        RemoteCertificateValidationCallback = tls.RemoteCertificateValidationCallback,
        CertificateChainPolicy = tls.CertificateChainPolicy,
        EnabledSslProtocols = tls.EnabledSslProtocols,
    };
}
