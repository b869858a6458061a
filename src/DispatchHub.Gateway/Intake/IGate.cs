using System.Net;
using System.Net.Security;
using System.Security.Claims;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Intake;

/// <summary>Decides who may connect to the MQTT broker and the gRPC intake.</summary>
internal interface IGate
{
    /// <summary>How both listeners speak TLS; null for plain TCP.</summary>
    SslServerAuthenticationOptions? Tls { get; }

    /// <summary>Null turns the caller away.</summary>
    ValueTask<IPass?> AdmitAsync(Caller caller, CancellationToken cancellation);
}

/// <summary>What one connection may do. It is disposed of when the connection ends.</summary>
internal interface IPass : IDisposable
{
    /// <summary>Cancelled when the credential ends, and an MQTT connection with it.</summary>
    CancellationToken Revoked { get; }

    bool MaySubscribe { get; }

    /// <summary>Whether the connection may vouch that this device, or edge, is alive.</summary>
    bool MaySpeakFor(string device);

    /// <summary>Null if it may be sent.</summary>
    string? WhyRefused(Delivery delivery);

    /// <summary>
    /// Waits to slow a flood, then gives the deliveries back in order, as they are to be stored. Throws
    /// <see cref="UnauthorizedAccessException"/> if any is refused.
    /// </summary>
    ValueTask<IReadOnlyList<Delivery>> ScreenAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation);
}

/// <summary>What a connection shows of itself. Not a record, whose text would hold the password.</summary>
internal sealed class Caller
{
    public IPAddress? Address { get; init; }

    public X509Certificate2? Certificate { get; init; }

    /// <summary>MQTT only.</summary>
    public string? UserName { get; init; }

    /// <summary>MQTT only.</summary>
    public string? Password { get; init; }

    /// <summary>gRPC only: whom ASP.NET Core signed in.</summary>
    public ClaimsPrincipal? User { get; init; }
}
