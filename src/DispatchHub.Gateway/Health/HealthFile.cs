using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Gateway.Health;

/// <summary>Carries the devices' figures over a restart, so that one that died meanwhile is still listed.</summary>
internal sealed partial class HealthFile(string path, DeviceBoard board, TimeProvider time, ILogger<HealthFile> logger) : BackgroundService
{
    private static readonly JsonSerializerOptions Json =
        new JsonSerializerOptions(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true }
            .ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Try(Load);
        return base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        Try(Save);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(30), time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
            Try(Save);
    }

    private void Load()
    {
        if (!File.Exists(path))
            return;

        // Only after a short absence is a device still online, and only for as long as it needs to come back.
        var saved = JsonSerializer.Deserialize<Saved>(File.ReadAllBytes(path), Json);
        var until = board.Now - saved?.At < board.Patience ? board.Now + DeviceBoard.Grace : Instant.MinValue;
        foreach (var device in saved?.Devices.OfType<DeviceHealth>() ?? [])
            board[device.Device].Resume(device, until);
    }

    private void Save()
    {
        if (board.All() is [] && !File.Exists(path))
            return;
        File.WriteAllBytes($"{path}.new", JsonSerializer.SerializeToUtf8Bytes(new Saved(board.Now, board.All()), Json));
        File.Move($"{path}.new", path, overwrite: true);
    }

    private void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or JsonException or ArgumentNullException)
        {
            LogUnusable(logger, path, problem.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Device health will not outlast a restart, as {Path} cannot be used: {Problem}")]
    private static partial void LogUnusable(ILogger logger, string path, string problem);

    private sealed record Saved(Instant At, IReadOnlyList<DeviceHealth> Devices);
}
