using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Testing.Peers;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

public sealed class TlsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string[] Flags => ["--tls-cert", folder["hub.pem"], "--tls-key", folder["hub.key"], "--http-client-certs"];

    [Theory]
    [MemberData(nameof(Wires.All), MemberType = typeof(Wires))]
    public async Task Under_TLS_a_device_is_known_by_its_secret_or_by_its_own_certificate(string wire)
    {
        using X509Certificate2 server = Make("hub"), namesake = Make("S1"), own = Make("S1");
        await using var hub = await StartAsync(Flags);
        await hub.RunAsync("device add S1 --certificate", folder["S1.pem"]);
        var withSecret = await hub.AddAsync("device", "S2") with { Tls = Trusting(server) };

        Assert.True(await hub.SendAsync(wire, withSecret, Wires.Circuit("S2")));
        Assert.True(await hub.SendAsync(wire, new("S1", null, Trusting(server, own)), Wires.Circuit("S1")));
        Assert.False(await hub.SendAsync(wire, new("S2", null, Trusting(server, own)), Wires.Circuit("S2", seq: 2)));
        Assert.False(await hub.SendAsync(wire, new("S1", null, Trusting(server, namesake)), Wires.Circuit("S1", seq: 2)));

        Assert.Equal(("https", 2), (hub.Url.Scheme, hub.Stored.Count));
    }

    [Fact]
    public async Task A_renewed_certificate_is_taken_up_and_a_broken_one_is_not()
    {
        using var first = Make("hub");
        await using var hub = await StartAsync(Flags);

        folder.Write("hub.key", "half written");
        Assert.Equal(HttpStatusCode.OK, await hub.Client(tls: Trusting(first)).StatusOf("/health/live"));

        using var second = Make("hub");
        Assert.Equal(HttpStatusCode.OK, await hub.Client(tls: Trusting(second)).StatusOf("/health/live"));
    }

    [Fact]
    public async Task A_key_of_another_certificate_stops_the_start_with_a_message()
    {
        using X509Certificate2 server = Make("hub"), other = Make("other");

        var refusal = await Assert.ThrowsAsync<Formats.BadInputException>(
            () => StartAsync("--tls-cert", folder["hub.pem"], "--tls-key", folder["other.key"]));

        Assert.Contains("--tls-key", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("its authority first")]
    [InlineData("its authority last")]
    [InlineData("UTF-16")]
    [InlineData("DER")]
    public async Task A_device_s_own_certificate_is_found_in_its_file(string form)
    {
        using var authority = new Authority();
        using X509Certificate2 server = Make("hub"), own = authority.ServerCertificate();
        var (root, leaf) = (File.ReadAllText(authority.CaFile), own.ExportCertificatePem());
        File.WriteAllBytes(folder["S1.crt"], form switch
        {
            "its authority first" => Encoding.UTF8.GetBytes($"{root}\n{leaf}"),
            "its authority last" => Encoding.UTF8.GetBytes($"{leaf}\n{root}"),
            "UTF-16" => Encoding.Unicode.GetBytes($"\uFEFF{leaf}"),
            _ => own.RawData,
        });
        await using var hub = await StartAsync(Flags);

        await hub.RunAsync("device add S1 --certificate", folder["S1.crt"]);

        Assert.True(await hub.SendAsync("http", new("S1", null, Trusting(server, own)), Wires.Circuit("S1")));
    }

    [Fact]
    public async Task A_file_with_the_certificates_of_two_devices_is_refused()
    {
        using X509Certificate2 server = Make("hub"), one = Make("S1"), other = Make("S2");
        var both = folder.Write("both.pem", $"{one.ExportCertificatePem()}\n{other.ExportCertificatePem()}");
        await using var hub = await StartAsync(Flags);

        Assert.Contains("not one chain", await Cli.RefusalAsync(["device", "add", "S1", "--certificate", both, "--data", hub.DataFolder]));
    }

    public void Dispose() => folder.Dispose();

    private static SslClientAuthenticationOptions Trusting(X509Certificate2 server, X509Certificate2? own = null) => new()
    {
        CertificateChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { server },
            RevocationMode = X509RevocationMode.NoCheck,
        },
        ClientCertificates = own is null ? null : [own],
    };

    private X509Certificate2 Make(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        folder.Write($"{name}.pem", certificate.ExportCertificatePem());
        folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
