using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Clusters;

internal static class HubState
{
    public static async Task<bool> IsReadyAsync(this HubClient hub)
    {
        using var response = await hub.Http.GetAsync("/health/ready", TestContext.Current.CancellationToken);
        return response.IsSuccessStatusCode;
    }

    public static Task<string> ExportAsync(this HubClient hub) => Cli.OutputAsync("export", "--data", hub.DataFolder);

    /// <summary>All that hubs with the same log must agree on.</summary>
    public static async Task<string> ResultsAsync(this HubClient hub) => string.Concat(
        await hub.GetAsync("/api/v1/reports/2026-05-04.json"),
        await hub.GetAsync("/api/v1/runs.csv"),
        await hub.GetAsync("/api/v1/delays.csv"),
        await hub.GetAsync("/api/v1/timetable"),
        await hub.ExportAsync());
}
