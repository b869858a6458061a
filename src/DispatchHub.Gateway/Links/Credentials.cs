using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace DispatchHub.Gateway.Links;

/// <summary>How one of our clients proves itself, and whom it trusts. Not a record, whose text would hold the secret.</summary>
/// <param name="authorities">The railway's own CAs. Null: those that the system trusts.</param>
internal sealed class Credentials(string? secret = null, X509Certificate2Collection? authorities = null)
{
    private static readonly Oid ServerAuthentication = new("1.3.6.1.5.5.7.3.1");

    /// <summary>A password or a token.</summary>
    public string? Secret => secret;

    /// <summary>A <see cref="RemoteCertificateValidationCallback"/>.</summary>
    public bool Trusts(object _, X509Certificate? server, X509Chain? presented, SslPolicyErrors errors)
    {
        if (authorities is null)
            return errors == SslPolicyErrors.None;
        if (server is not X509Certificate2 certificate || (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != 0)
            return false;

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.ApplicationPolicy.Add(ServerAuthentication);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
