using System.Net;
using DispatchHub.Testing.Peers;
using FirmwareSim.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FirmwareSim.Tests.Wires;

public sealed class CredentialTests : IDisposable
{
    private static readonly string[] Devices = ["station-S01", "station-S02", "station-S03", "station-S04"];

    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly Authority authority = new();

    [Fact]
    public async Task A_broker_that_wants_TLS_a_certificate_and_passwords_takes_the_right_ones_and_a_wrong_one_ends_the_feed()
    {
        var passwords = folder.Write("passwords", string.Concat(Devices.Select(device => $"{device}:right\n")));
        using (var hashing = new ChildProcess(Needs.Program("mosquitto_passwd"), ["-U", passwords]))
            Assert.Equal(0, await hashing.ExitCode());
        var config = folder.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            password_file {passwords}
            listener {port} 127.0.0.1
            cafile {authority.CaFile}
            certfile {authority.CertificateFile}
            keyfile {authority.KeyFile}
            require_certificate true
            """);
        using var broker = new ChildProcess(Needs.Program("mosquitto"), ["-c", config]);
        await Loopback.Listening(port);
        var own = folder.Write("device.pem", $"{File.ReadAllText(authority.CertificateFile)}\n{File.ReadAllText(authority.KeyFile)}");

        Assert.Equal(0, (await Feed("mqtt", "right", "--cert", own)).Code);
        var (code, _, errors) = await Feed("mqtt", "wrong", "--cert", own);

        Assert.Equal(1, code);
        Assert.Contains("did not let", errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Over_HTTPS_the_secret_is_a_bearer_token_and_a_refusal_ends_the_feed()
    {
        using var certificate = authority.ServerCertificate();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port, listener => listener.UseHttps(certificate)));
        await using var server = builder.Build();
        server.Run(context =>
        {
            context.Response.StatusCode = context.Request.Headers.Authorization == "Bearer right" ? 200 : StatusCodes.Status401Unauthorized;
            return Task.CompletedTask;
        });
        await server.StartAsync(Sim.Cancellation);

        Assert.Equal(0, (await Feed("http", "right")).Code);
        var (code, _, errors) = await Feed("http", "wrong");

        Assert.Equal(1, code);
        Assert.Contains("401", errors, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        authority.Dispose();
        folder.Dispose();
    }

    private Task<(int Code, string Output, string Errors)> Feed(string via, string secret, params string[] flags) => Sim.Command(
    [
        "feed", "--railway", folder.WithShortLine(), "--date", Sim.Date, "--no-circuits", "--incidents", "0",
        "--via", via, "--connect", $"127.0.0.1:{port}", "--ca", authority.CaFile,
        "--secrets", folder.Write("secrets", string.Concat(Devices.Select(device => $"{device} {secret}\n"))), .. flags,
    ]);
}
