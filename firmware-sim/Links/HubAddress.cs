using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace FirmwareSim.Links;

/// <summary>Where a listener of the hub is, and how to be let in.</summary>
internal sealed record HubAddress(string Host, int Port)
{
    public bool Tls { get; init; }

    /// <summary>Trusted in place of the system's authorities.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public X509Certificate2? Certificate { get; init; }

    /// <summary>A device's password on MQTT, and its bearer token elsewhere.</summary>
    public Func<string, string?> SecretOf { get; init; } = _ => null;

    public Uri Url => new UriBuilder(Tls ? "https" : "http", Host, Port).Uri;

    public SocketsHttpHandler NewHandler()
    {
        var ssl = new SslClientAuthenticationOptions { ClientCertificates = Certificate is null ? null : [Certificate] };
        if (Authorities is not null)
        {
            ssl.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            ssl.CertificateChainPolicy.CustomTrustStore.AddRange(Authorities);
        }

        return new SocketsHttpHandler { SslOptions = ssl, AllowAutoRedirect = false, UseProxy = false };
    }
}
