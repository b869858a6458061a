using System.Net;
using System.Net.Sockets;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Operations;

public sealed class ListenerTests : IDisposable
{
    private readonly SmallLine line = new();

    [Fact]
    public void Listeners_default_to_loopback_and_naming_one_leaves_the_optional_ones_off()
    {
        var (plain, named) = (Settings(), Settings("--http", "localhost:9000"));

        Assert.Equal("127.0.0.1:8080 127.0.0.1:1883 127.0.0.1:50051", $"{plain.Http} {plain.Mqtt} {plain.Grpc}");
        Assert.Equal(("127.0.0.1:9000", null, null), (named.Http.ToString(), named.Mqtt, named.Grpc));
    }

    [Fact]
    public async Task Open_works_on_loopback_only() => Assert.Contains("loopback only", await Refusal("--open", "--http", "0.0.0.0:0"));

    [Fact]
    public async Task A_busy_port_is_named_with_its_flag()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var errors = await Refusal("--open", "--http", "0", "--mqtt", other.LocalEndpoint.ToString()!);

        Assert.StartsWith($"--mqtt {other.LocalEndpoint}: the port is already in use", errors);
        Assert.False(Path.Exists(line["data"]));
    }

    [Fact]
    public async Task An_address_that_is_none_is_refused() =>
        Assert.Contains("Write it like 127.0.0.1:8080", await Refusal("--http", "127.0.0.1:99999"));

    public void Dispose() => line.Dispose();

    private HubSettings Settings(params string[] flags) =>
        ServeCommand.Settings(["--railway", line.Railway, "--data", line["data"], .. flags]);

    private Task<string> Refusal(params string[] flags) =>
        Cli.RefusalAsync(["serve", "--railway", line.Railway, "--data", line["data"], .. flags]);
}
