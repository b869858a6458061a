using DispatchHub.Server.Tests.Support;
using DispatchHub.Testing.Peers;

namespace DispatchHub.Server.Tests.Clusters;

public sealed class ConnectingTests
{
    [Fact]
    public async Task Every_fault_of_the_flags_is_told_at_once_and_no_secret_with_them()
    {
        using var line = new SmallLine();

        var errors = await RefusalAsync(
            line, "--nats", "http://127.0.0.1,nats://hub:sesame@127.0.0.1",
            "--nats-stream", "a.b", "--nats-replicas", "0", "--nats-ca", "no");

        Assert.Equal(
            ["--nats", "--nats", "--nats-stream", "--nats-replicas", "--nats-ca"],
            errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(error => error.Split(':')[0]));
        Assert.DoesNotContain("sesame", errors);
        Assert.Contains("means nothing without --nats", await RefusalAsync(line, "--nats-stream", "north"));
    }

    [Fact]
    public async Task A_lone_server_is_not_taken_for_a_cluster_unless_asked()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();

        Assert.Contains("--nats-replicas 1", await RefusalAsync(line, "--nats", nats.Urls));
    }

    [Fact]
    public async Task A_server_with_TLS_and_a_password_takes_the_right_one_only()
    {
        using var line = new SmallLine();
        using Authority authority = new(), stranger = new();
        using var nats = await NatsServers.StartAsync(settings: $$"""
            authorization { user: hub, password: "a:secret", timeout: 60 }
            tls { cert_file: "{{authority.CertificateFile}}", key_file: "{{authority.KeyFile}}", timeout: 60 }
            """);
        string[] flags = [.. nats.Flags, "--nats-ca", authority.CaFile, "--nats-credentials"];

        Assert.Contains("Check --nats-credentials", await RefusalAsync(line, [.. flags, line.Write("wrong", "hub:other")]));
        Assert.Contains("Check --nats-ca", await RefusalAsync(line, [.. nats.Flags, "--nats-ca", stranger.CaFile]));
        await using var hub = await TestHub.StartAsync(line.Railway, line.Clock, [.. flags, line.Write("right", "hub:a:secret\r\n")]);

        Assert.Equal(7, (int)(await hub.PostAsync(SmallLine.LateCrossing()))["accepted"]!);
    }

    private static Task<string> RefusalAsync(SmallLine line, params string[] flags) =>
        Cli.RefusalAsync(["serve", "--railway", line.Railway, "--data", line["data"], "--http", "127.0.0.1:0", "--open", .. flags]);
}
