using System.Text.Json.Nodes;

namespace DispatchHub.Testing.Peers;

/// <summary>Debian's VictoriaMetrics, which takes InfluxDB 2 writes and names each series <c>measurement_field</c>.</summary>
internal sealed class VictoriaMetrics : IDisposable
{
    private readonly string program = Needs.Program("victoria-metrics");
    private readonly ScratchFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private ChildProcess? process;

    public int Port { get; } = Loopback.FreePort();

    public async Task StartAsync()
    {
        process = new ChildProcess(
            program, [$"-httpListenAddr=127.0.0.1:{Port}", $"-storageDataPath={folder["data"]}", "-retentionPeriod=100y"]);
        await Loopback.Listening(Port);
    }

    /// <summary>Shuts it down in order, so that it keeps what it has taken.</summary>
    public async Task StopAsync()
    {
        await process!.Terminate();
        process.Dispose();
        process = null;
    }

    /// <summary>The points of the matching series, each once, as Unix milliseconds and a value.</summary>
    public async Task<List<(long Time, double Value)>> PointsAsync(string selector)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await http.GetStringAsync($"http://127.0.0.1:{Port}/internal/force_flush", cancellation);
        var lines = await http.GetStringAsync(
            $"http://127.0.0.1:{Port}/api/v1/export?match[]={Uri.EscapeDataString(selector)}", cancellation);
        var points =
            from line in lines.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            let series = JsonNode.Parse(line)!
            from point in series["timestamps"]!.AsArray().Zip(series["values"]!.AsArray())
            select ((long)point.First!, (double)point.Second!);
        return [.. points.Distinct().Order()];
    }

    public void Dispose()
    {
        process?.Dispose();
        http.Dispose();
        folder.Dispose();
    }
}
