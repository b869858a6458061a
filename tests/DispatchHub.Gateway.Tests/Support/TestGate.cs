using System.Net.Security;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Intake;

namespace DispatchHub.Gateway.Tests.Support;

/// <summary>Admits one password or token, to speak as S1 or its edge and read nothing.</summary>
internal sealed class TestGate(Authority? authority = null) : IGate, IPass
{
    public const string Secret = "open-sesame";

    public SslServerAuthenticationOptions? Tls { get; } = authority is null
        ? null
        : new() { ServerCertificate = authority.ServerCertificate() };

    public bool MaySubscribe => false;

    public CancellationToken Revoked => CancellationToken.None;

    public ValueTask<IPass?> AdmitAsync(Caller caller, CancellationToken cancellation) =>
        new(caller.Password == Secret || caller.User?.Identity?.Name == $"Bearer {Secret}" ? this : null);

    public bool MaySpeakFor(string device) => device is "S1" or "station";

    public string? WhyRefused(Delivery delivery) => delivery.Event is { Id.Device: not "S1" } ? "Not its own." : null;

    public ValueTask<IReadOnlyList<Delivery>> ScreenAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation) =>
        new(deliveries);

    public void Dispose()
    {
    }
}
