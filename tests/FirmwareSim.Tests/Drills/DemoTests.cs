using System.Net;
using DispatchHub.Server.Demo;
using FirmwareSim.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace FirmwareSim.Tests.Drills;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_has_days_of_history_and_its_trains_keep_running_past_midnight()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 5, 4, 20, 50, 0, TimeSpan.Zero));
        string railwayFolder;
        await using (var demo = await DemoRailway.StartAsync(new IPEndPoint(IPAddress.Loopback, 0), clock, Sim.Cancellation))
        {
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = demo.Url };
            async Task<int> Rows(string path) => (await http.GetStringAsync(path, Sim.Cancellation)).Count(letter => letter == '\n') - 1;
            railwayFolder = demo.Settings.RailwayFolder;

            Assert.InRange(await Rows("api/v1/runs.csv?date=2026-05-02"), 1000, 2000);
            Assert.NotEqual(0, await Rows("api/v1/delays.csv?date=2026-05-03"));
            Assert.Equal(0, await Rows("api/v1/runs.csv?date=2026-05-05"));

            clock.Advance(TimeSpan.FromHours(2));

            await Eventually.True(async () => await Rows("api/v1/runs.csv?date=2026-05-05") > 0);
        }

        Assert.False(Directory.Exists(railwayFolder));
    }
}
