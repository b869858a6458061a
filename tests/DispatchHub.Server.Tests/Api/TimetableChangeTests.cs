using System.Net;
using System.Text.Json.Nodes;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Api;

public sealed class TimetableChangeTests : SmallLineTest
{
    private static readonly string Earlier = SmallLine.Timetable.Replace("A,,08:00", "A,,07:50");

    [Fact]
    public async Task A_new_timetable_holds_from_its_time_and_past_results_stay()
    {
        await Hub.PostAsync(SmallLine.LateCrossing());
        var before = await Hub.GetAsync("/api/v1/delays.csv");

        await Upload(HttpStatusCode.Created, "from=2026-05-06T03:00", Earlier);
        await Hub.RestartAsync();

        Assert.Equal(["08:00", "08:00", "07:50", "07:50"], await Departures());
        Assert.Equal(before, await Hub.GetAsync("/api/v1/delays.csv"));
    }

    [Fact]
    public async Task A_variant_graph_holds_on_its_dates_alone()
    {
        await Upload(HttpStatusCode.Created, "from=2026-05-05&until=2026-05-06", Earlier);

        Assert.Equal(["08:00", "07:50", "07:50", "08:00"], await Departures());
    }

    [Fact]
    public async Task The_past_is_changed_only_on_request()
    {
        Assert.Contains("has passed", (string?)(await Upload(HttpStatusCode.BadRequest, "from=2026-05-04", Earlier))["detail"]);

        await Upload(HttpStatusCode.Created, "from=2026-05-04&backdate=true", Earlier);

        Assert.Equal(["07:50", "07:50", "07:50", "07:50"], await Departures());
    }

    [Fact]
    public async Task A_faulty_or_misnamed_file_is_refused_and_changes_nothing()
    {
        var faulty = await Upload(HttpStatusCode.BadRequest, "", SmallLine.Timetable.Replace("102,fast,B", "102,fast,Q"));
        var misnamed = await Upload(HttpStatusCode.BadRequest, "", Earlier, "timetable2.csv");

        Assert.StartsWith("timetable.csv, row 6, station", (string?)faulty["detail"]);
        Assert.Contains("Did you mean \"timetable\"?", (string?)misnamed["detail"]);
        Assert.Single((await Hub.GetJsonAsync("/api/v1/timetable")).AsArray());
    }

    [Fact]
    public async Task The_command_loads_a_folder_beside_the_running_server()
    {
        Line.Write("railway/timetable.csv", Earlier);

        await Cli.OutputAsync(
            "timetable", "load", "--data", Hub.DataFolder, "--railway", Line.Railway, "--from", "06.05.2026", "--backdate");

        await Eventually.True(async () => await Departures() is ["08:00", "08:00", "07:50", "07:50"]);
        Assert.Contains("Version 2 holds from 2026-05-06 00:00", await Cli.OutputAsync("timetable", "list", "--data", Hub.DataFolder));
    }

    [Fact]
    public async Task A_folder_that_has_changed_at_a_restart_holds_from_then()
    {
        await Hub.PostAsync(SmallLine.LateCrossing());
        Line.Write("railway/timetable.csv", Earlier);

        await Hub.RestartAsync();
        await Hub.RestartAsync();

        Assert.Equal(["08:00", "07:50", "07:50", "07:50"], await Departures());
        Assert.Equal(2, Hub.Ledger.History.Versions.Count);
    }

    [Fact]
    public async Task A_planned_variant_outlives_a_change_of_the_folder()
    {
        await Upload(HttpStatusCode.Created, "from=2026-05-06&until=2026-05-06", Earlier);
        Line.Write("railway/timetable.csv", SmallLine.Timetable.Replace("A,,08:00", "A,,07:55"));

        await Hub.RestartAsync();

        Assert.Equal(["08:00", "07:55", "07:50", "07:55"], await Departures());
    }

    [Fact]
    public async Task Before_the_first_event_a_changed_folder_replaces_the_old_one()
    {
        Line.Write("railway/timetable.csv", Earlier);

        await Hub.RestartAsync();

        Assert.Equal(["07:50", "07:50", "07:50", "07:50"], await Departures());
    }

    /// <summary>When 6001 is to leave, from Monday to Thursday.</summary>
    private async Task<string[]> Departures() =>
    [
        .. (await Items("runs?train=6001&from=2026-05-04&to=2026-05-07"))
            .Select(run => ((string)run!["calls"]![0]!["plannedDeparture"]!)[11..16]),
    ];

    private async Task<JsonNode> Upload(HttpStatusCode expected, string query, string timetable, string name = "timetable.csv")
    {
        using var form = new MultipartFormDataContent { { new StringContent(timetable), "file", name } };
        return await Answer(expected, Hub.Http.PostAsync($"/api/v1/timetable?{query}", form, Cancellation));
    }
}
