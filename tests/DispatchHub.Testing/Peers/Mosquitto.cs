namespace DispatchHub.Testing.Peers;

/// <summary>Debian's broker on a free loopback port, with no persistence.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string program = Needs.Program("mosquitto");
    private ChildProcess? process;

    public int Port { get; } = Loopback.FreePort();

    /// <summary>Every packet that it has sent or received since it last started.</summary>
    public string Log => process?.Errors ?? "";

    /// <summary>Runs <c>mosquitto_pub</c> at QoS 1 against any broker on loopback, and gives its exit code.</summary>
    public static async Task<int> PublishAsync(int port, string topic, string message, params string[] more)
    {
        using var client = new ChildProcess(
            Needs.Program("mosquitto_pub"), ["-h", "127.0.0.1", "-p", $"{port}", "-q", "1", "-t", topic, "-m", message, .. more]);
        return await client.ExitCode();
    }

    public async Task StartAsync(string settings = "allow_anonymous true")
    {
        // Started by root it would change to a user who cannot read the test's files.
        var config = folder.Write("mosquitto.conf", $"user {Environment.UserName}\nlog_type all\nlistener {Port} 127.0.0.1\n{settings}\n");
        process = new ChildProcess(program, ["-c", config]);
        await Loopback.Listening(Port);
    }

    public void Stop()
    {
        process?.Dispose();
        process = null;
    }

    public void Dispose()
    {
        Stop();
        folder.Dispose();
    }
}
