using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Formats;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace DispatchHub.Server.Security;

/// <summary>The server's certificate. A renewed one is taken up by the next connection, with no restart.</summary>
internal sealed partial class Tls
{
    private readonly AccessFlags flags;
    private readonly ILogger log;
    private readonly Lock loading = new();
    private (DateTime, DateTime) loadedAt;
    private SslStreamCertificateContext? certificate;

    public Tls(AccessFlags flags, ILogger<Tls> log)
    {
        (this.flags, this.log) = (flags, log);
        if (flags.CertificateFile is { } file)
            (loadedAt, certificate) = (WrittenAt(file), Load(file));
    }

    /// <summary>Null for plain TCP.</summary>
    public SslServerAuthenticationOptions? Options(bool askForCertificate) => flags.CertificateFile is not { } file ? null : new()
    {
        ServerCertificateContext = Latest(file),
        ClientCertificateRequired = askForCertificate,

        // The handshake proves that the client has the certificate's key. Whose it is, if anyone's, the registrar says by its hash.
#pragma warning disable CA5359
        RemoteCertificateValidationCallback = (_, _, _, _) => true,
#pragma warning restore CA5359

        // A stranger's certificate must not make the hub fetch the addresses written in it.
        CertificateChainPolicy = new() { DisableCertificateDownloads = true, RevocationMode = X509RevocationMode.NoCheck },
    };

    /// <summary>An edge's status page has no such service, and stays plain.</summary>
    public static void Secure(ListenOptions http)
    {
        if (http.ApplicationServices.GetService<Tls>() is { certificate: not null } tls)
            http.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => new(tls.Options(tls.flags.HttpCertificates)!) });
    }

    private (DateTime, DateTime) WrittenAt(string file) => (WrittenAt(new FileInfo(file)), WrittenAt(new FileInfo(flags.KeyFile ?? file)));

    /// <summary>Certbot and Kubernetes renew by pointing a link at a new file.</summary>
    private static DateTime WrittenAt(FileInfo file) =>
        (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).LastWriteTimeUtc;

    private SslStreamCertificateContext Latest(string file)
    {
        lock (loading)
        {
            try
            {
                if (WrittenAt(file) is var writtenAt && writtenAt != loadedAt)
                {
                    loadedAt = writtenAt;
                    certificate = Load(file);
                }
            }
            catch (Exception failure) when (failure is BadInputException or IOException)
            {
                LogKept(log, failure.Message);
            }
            return certificate!;
        }
    }

    private SslStreamCertificateContext Load(string file)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(file);
            using var keyed = X509Certificate2.CreateFromPemFile(file, flags.KeyFile);
            if (keyed.NotAfter < DateTime.Now)
                LogExpired(log, file);

            // Windows cannot serve with a key that lives only in memory, as one read from PEM does.
            var leaf = X509CertificateLoader.LoadPkcs12(keyed.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(leaf, chain, offline: true);
        }
        catch (Exception failure)
            when (failure is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"--tls-cert {file}",
                $"{failure.Message} Give a PEM certificate, and its unencrypted key in the same file or as --tls-key.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "The certificate's files have changed, and the old one stays in use. {Reason}")]
    private static partial void LogKept(ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "The certificate {File} has expired, so clients will refuse it")]
    private static partial void LogExpired(ILogger log, string file);
}
