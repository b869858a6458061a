using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace DispatchHub.Testing.Peers;

/// <summary>A railway's own CA, and a certificate from it for 127.0.0.1, as PEM files.</summary>
internal sealed class Authority : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Authority()
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using ECDsa ownKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), serverKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var root = new CertificateRequest("CN=Test railway", ownKey, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var own = root.CreateSelfSigned(from, to);

        var (server, names) =
            (new CertificateRequest("CN=Test server", serverKey, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        server.CertificateExtensions.Add(names.Build());
        using var issued = server.Create(own, from, to, [1]);

        CaFile = folder.Write("ca.pem", own.ExportCertificatePem());
        CertificateFile = folder.Write("server.pem", issued.ExportCertificatePem());
        KeyFile = folder.Write("server.key", serverKey.ExportPkcs8PrivateKeyPem());
    }

    public string CaFile { get; }

    public string CertificateFile { get; }

    public string KeyFile { get; }

    public X509Certificate2 ServerCertificate() => X509Certificate2.CreateFromPemFile(CertificateFile, KeyFile);

    public void Dispose() => folder.Dispose();
}
