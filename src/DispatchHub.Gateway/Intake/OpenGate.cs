using System.Net.Security;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Intake;

/// <summary>A gate that knows no credentials: it admits everyone to everything.</summary>
internal sealed class OpenGate : IGate, IPass
{
    public SslServerAuthenticationOptions? Tls => null;

    public bool MaySubscribe => true;

    public CancellationToken Revoked => CancellationToken.None;

    public ValueTask<IPass?> AdmitAsync(Caller caller, CancellationToken cancellation) => new(this);

    public bool MaySpeakFor(string device) => true;

    public string? WhyRefused(Delivery delivery) => null;

    public ValueTask<IReadOnlyList<Delivery>> ScreenAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation) =>
        new(deliveries);

    public void Dispose()
    {
    }
}
