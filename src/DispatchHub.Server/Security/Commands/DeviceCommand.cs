using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.Commands;

internal sealed class DeviceCommand : ICliCommand
{
    private readonly Option<string> certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "Know it by this client certificate (PEM or DER), in place of a secret.",
    };

    private readonly Option<string[]> only = new("--only", "--circuits")
    {
        HelpName = "ID...",
        Description = "The circuits, signals, stations and trains that it may report on. Default: any.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> speaksFor = new("--for")
    {
        HelpName = "DEVICE...",
        Description = "For an edge: the devices whose events it forwards.",
        AllowMultipleArgumentsPerToken = true,
    };

    public Command Build() =>
        new CredentialVerbs(CredentialKind.Device).Build("Manage devices' and edges' credentials.", [certificate, only, speaksFor], Issue);

    /// <summary>An empty list means no limit, so a script's unset variable must not come out as one.</summary>
    private static string[] Names(ParseResult given, Option<string[]> flag)
    {
        string[] names = [.. (given.GetValue(flag) ?? []).SelectMany(each => each.Split(',', StringSplitOptions.TrimEntries)).Distinct()];
        return given.Has(flag) && (names is [] || names.Any(name => name is "" or ['-', '-', ..]))
            ? throw new BadInputException(flag.Name, "takes names, apart by spaces or commas, and none may be blank or a flag.")
            : names;
    }

    private static Credential WithCertificate(Credential device, string file)
    {
        try
        {
            using var shown = OwnCertificate(file);
            var expires = Instant.FromDateTimeUtc(shown.NotAfter.ToUniversalTime());
            return expires > device.Added
                ? device with { Fingerprint = Secrets.FingerprintOf(shown), Expires = expires }
                : throw new BadInputException(file, "has expired. Issue the device a new certificate.");
        }
        catch (CryptographicException)
        {
            throw new BadInputException(file, "is not a certificate. Give the device's certificate as PEM or DER, and not its key.");
        }
    }

    /// <summary>A file may hold the chain too, in either order. An authority's hash would let no device in.</summary>
    private static X509Certificate2 OwnCertificate(string file)
    {
        var (bytes, all) = (InputFile.ReadAll(file), new X509Certificate2Collection());
        all.ImportFromPem(Encodings.Decode(bytes));
        if (all.Count == 0)
            return X509CertificateLoader.LoadCertificate(bytes);

        var leaves = all.Where(one => !all.Any(other => other.Issuer == one.Subject && other.Thumbprint != one.Thumbprint));
        return leaves.DistinctBy(leaf => leaf.Thumbprint).ToList() is [var own]
            ? own
            : throw new BadInputException(file, "holds certificates that are not one chain. Give the device's own alone.");
    }

    private Issued Issue(ParseResult given, Credential device)
    {
        device = device with { Only = Names(given, only), SpeaksFor = Names(given, speaksFor) };
        if (given.GetValue(certificate) is { } file)
            return new(WithCertificate(device, file), Secret: null, "It is known by its certificate, so serve needs --tls-cert.");

        var secret = Secrets.NewSecret();
        return new(
            device with { Fingerprint = Secrets.FingerprintOf(secret) },
            secret,
            "Its secret is its MQTT password, under its own name, and its bearer token for HTTP and gRPC. It is shown only now:");
    }
}
