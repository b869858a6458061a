using System.Net.Security;
using DispatchHub.Gateway.Intake;

namespace DispatchHub.Server.Security.Sending;

/// <summary>The way in over MQTT and gRPC.</summary>
/// <param name="passes">Null under <c>--open</c>.</param>
internal sealed class Gate(Tls tls, Passes? passes = null) : IGate
{
    private static readonly OpenGate Open = new();

    public SslServerAuthenticationOptions? Tls => tls.Options(askForCertificate: passes is not null);

    public ValueTask<IPass?> AdmitAsync(Caller caller, CancellationToken cancellation) =>
        passes is null ? Open.AdmitAsync(caller, cancellation) : new(caller.User is { } user ? passes.For(user) : passes.ForMqtt(caller));
}
