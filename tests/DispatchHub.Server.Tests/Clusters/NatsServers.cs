using NATS.Client.Core;
using NATS.Client.JetStream;

namespace DispatchHub.Server.Tests.Clusters;

/// <summary>Debian's NATS with JetStream on free loopback ports: one server, or several as a cluster.</summary>
internal sealed class NatsServers : IDisposable
{
    private readonly string program = Needs.Program("nats-server");
    private readonly ScratchFolder folder = new();
    private readonly (int Clients, int Routes)[] ports;
    private readonly ChildProcess?[] processes;
    private readonly string settings;

    private NatsServers(int count, string settings)
    {
        ports = [.. Enumerable.Range(0, count).Select(_ => (Loopback.FreePort(), Loopback.FreePort()))];
        (processes, this.settings) = (new ChildProcess?[count], settings);
    }

    public string Urls => string.Join(',', ports.Select(port => $"nats://127.0.0.1:{port.Clients}"));

    /// <summary>The flags of a hub that uses them all.</summary>
    public string[] Flags => ["--nats", Urls, "--nats-replicas", $"{ports.Length}"];

    public static async Task<NatsServers> StartAsync(int count = 1, string settings = "")
    {
        var servers = new NatsServers(count, settings);
        await Task.WhenAll(Enumerable.Range(0, count).Select(servers.ResumeAsync));
        return servers;
    }

    public Task ResumeAsync(int server)
    {
        var routes = string.Join(',', ports.Select(port => $"\"nats://127.0.0.1:{port.Routes}\""));
        var cluster = $$"""cluster { name: test, listen: "127.0.0.1:{{ports[server].Routes}}", routes: [{{routes}}] }""";
        var config = folder.Write($"{server}.conf", $$"""
            server_name: n{{server}}
            listen: "127.0.0.1:{{ports[server].Clients}}"
            jetstream { store_dir: "{{folder[$"{server}"]}}" }
            {{(ports.Length > 1 ? cluster : "")}}
            {{settings}}
            """);
        processes[server] = new(program, ["-c", config]);
        return Loopback.Listening(ports[server].Clients);
    }

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill(int server)
    {
        processes[server]?.Dispose();
        processes[server] = null;
    }

    public void Wipe(int server) => Directory.Delete(folder[$"{server}"], recursive: true);

    public async Task<int> LeaderAsync()
    {
        await using var connection = new NatsConnection(new() { Url = Urls });
        string? leader = null;
        await Eventually.True(async () =>
        {
            try
            {
                leader = (await new NatsJSContext(connection).GetStreamAsync("dispatchhub")).Info.Cluster?.Leader;
            }
            catch (NatsException)
            {
                // An election is under way.
            }

            return leader is { Length: > 0 };
        });
        return leader![1] - '0';
    }

    public void Dispose()
    {
        for (var server = 0; server < ports.Length; server++)
            Kill(server);
        folder.Dispose();
    }
}
