using System.Net.Security;
using System.Security.Authentication;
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

    /// <summary>A <see cref="RemoteCertificateValidationCallback"/>. It refuses by throwing, as a false would lose the reason.</summary>
    public bool Trusts(object _, X509Certificate? server, X509Chain? presented, SslPolicyErrors errors)
    {
        if (server is not X509Certificate2 certificate || errors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable))
            throw Refusal("is missing.");
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
            throw Refusal("is for another host name. Use a name or address that it lists.");
        if (authorities is null)
            return errors == SslPolicyErrors.None ? true : throw Refusal(presented);

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.ApplicationPolicy.Add(ServerAuthentication);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate) ? true : throw Refusal(chain);
    }

    private static AuthenticationException Refusal(X509Chain? chain)
    {
        var faults = (chain?.ChainStatus ?? []).Aggregate(X509ChainStatusFlags.NoError, (all, each) => all | each.Status);
        return Refusal(faults == X509ChainStatusFlags.NotTimeValid
            ? "has expired, or is not valid yet. Check its dates, and this machine's clock."
            : $"is not trusted ({faults}). Give its root authority as \"ca\".");
    }

    private static AuthenticationException Refusal(string why) => new($"The server's certificate {why}");
}
