using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace DispatchHub.Trials.Benchmarks.Load;

/// <summary>The yardstick for intake: a broker that neither stores nor reads what it acknowledges.</summary>
internal sealed class Mosquitto(Process process, IPEndPoint address) : IDisposable
{
    /// <summary>Null if it is not installed. Debian keeps it in /usr/sbin, which is not on every user's PATH.</summary>
    public static string? Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Append("/usr/sbin")
        .Select(folder => Path.Combine(folder, "mosquitto"))
        .FirstOrDefault(File.Exists);

    public IPEndPoint Address => address;

    public static async Task<Mosquitto> StartAsync(string configFile, CancellationToken cancellation)
    {
        var address = FreeAddress();
        string[] settings =
            [$"listener {address.Port} {address.Address}", "allow_anonymous true", "set_tcp_nodelay true", "persistence false"];
        await File.WriteAllLinesAsync(configFile, settings, cancellation);
        var process = Process.Start(new ProcessStartInfo(Program!, ["-c", configFile]) { RedirectStandardError = true })!;
        while (await process.StandardError.ReadLineAsync(CancellationToken.None) is { } line)
        {
            if (!line.EndsWith(" running", StringComparison.Ordinal))
                continue;
            _ = process.StandardError.ReadToEndAsync(CancellationToken.None);
            return new(process, address);
        }

        process.Dispose();
        throw new InvalidOperationException($"mosquitto did not start on {address}.");
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static IPEndPoint FreeAddress()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return (IPEndPoint)probe.LocalEndpoint;
    }
}
