using System.Net;
using System.Text.Json.Nodes;
using DispatchHub.Core.Events;
using DispatchHub.Reports.Realtime.Schema;

namespace DispatchHub.Server.Tests.Reporting;

public sealed class ReportRoutesTests : ReportingHub
{
    [Fact]
    public async Task Each_file_comes_with_its_type_and_name()
    {
        (string Path, string Type, string? Name, string Start)[] files =
        [
            ("reports/2026-05-04.json", "application/json", null, "{"),
            ("reports/04.05.2026.pdf?lang=uk", "application/pdf", "report-2026-05-04.pdf", "%PDF"),
            ("reports/yesterday.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "report-2026-05-04.xlsx", "PK"),
            ("reports/2026-05-04.csv?table=departments", "text/csv", "report-2026-05-04-departments.csv", "Department,"),
            ("graph.svg?line=main&day=2026-05-04&stations=C,B", "image/svg+xml", null, "<?xml"),
            ("graph.pdf?line=&day=2026-05-04&paper=a4&sheet=3", "application/pdf", "graph-2026-05-04.pdf", "%PDF"),
        ];
        foreach (var (path, type, name, start) in files)
        {
            using var response = await Hub.Http.GetAsync($"/api/v1/{path}", Cancellation);

            Assert.Equal(type, response.Content.Headers.ContentType?.MediaType);
            Assert.Equal(name, response.Content.Headers.ContentDisposition?.FileName?.Trim('"'));
            Assert.StartsWith(start, await response.Content.ReadAsStringAsync(Cancellation));
        }
    }

    [Fact]
    public async Task Every_wrong_parameter_is_named_at_once()
    {
        (string Path, string[] Wrong)[] requests =
        [
            ("reports/2026-02-30.pdf?shift=late&line=mian&department=x&lang=fi", ["day", "shift", "line", "department", "lang"]),
            ("reports/2026-05-04.json?to=2026-05-03", ["to"]),
            ("reports/2026-01-01.json?to=2026-12-31", ["to"]),
            ("graph.svg?line=none&paper=B5&hours=7&sheet=9&scale=0", ["line", "paper", "hours", "sheet", "scale"]),
            ("graph.svg?stations=A,D", ["stations"]),
        ];
        foreach (var (path, wrong) in requests)
        {
            using var response = await Hub.Http.GetAsync($"/api/v1/{path}", Cancellation);

            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync(Cancellation))!;
            Assert.Equal(wrong, problem["errors"]!.AsObject().Select(error => error.Key));
        }
    }

    [Fact]
    public async Task A_figure_opens_into_its_trains_page_by_page()
    {
        var first = await Hub.GetJsonAsync("/api/v1/reports/2026-05-04/trains?table=headlines&row=late&column=now&limit=1");
        var second = await Hub.GetJsonAsync((string)first["next"]!);

        Assert.Equal(["101", "6001"], new[] { first, second }.Select(page => (string)page["items"]![0]!["train"]!));
        Assert.Null(second["next"]);
    }

    [Fact]
    public async Task The_day_before_is_compared_as_it_stands_now()
    {
        async Task<string> MinutesBefore() =>
            (await Hub.GetAsync("/api/v1/reports/2026-05-05.csv?table=headlines")).Split('\n')[4].Split(',')[2];

        Assert.Equal("19", await MinutesBefore());
        await Hub.PostAsync(new TimeCorrected(new("desk", 9, ReportedDay.At("18:00")), "6001", "D", default, ReportedDay.At("12:15")));

        await Eventually.True(async () => await MinutesBefore() == "14");
    }

    [Fact]
    public async Task A_running_train_is_in_the_realtime_feeds()
    {
        await Hub.PostAsync(ReportedDay.Ran("6001", ReportedDay.Date.PlusDays(1), "C - 11:59"));

        var trips = FeedMessage.Parser.ParseFrom(await Hub.Http.GetByteArrayAsync("/api/v1/gtfs-realtime/trip-updates.pb", Cancellation));
        var positions = await Hub.GetJsonAsync("/api/v1/gtfs-realtime/vehicle-positions.json");

        Assert.Contains(trips.Entity, entity => entity.Id == "2026-05-05/6001");
        Assert.Equal("D", (string)positions["entity"]![0]!["vehicle"]!["stopId"]!);
    }

    [Fact]
    public async Task The_description_of_the_api_explains_the_parameters_and_gives_dates_their_format()
    {
        var description = await Hub.GetJsonAsync("/openapi/v1.json");
        var parameters = description["paths"]!["/api/v1/reports/{day}.pdf"]!["get"]!["parameters"]!.AsArray();

        Assert.Equal(["day", "to", "shift", "line", "department", "lang"], parameters.Select(parameter => (string)parameter!["name"]!));
        Assert.All(parameters, parameter => Assert.NotNull(parameter!["description"]));
        Assert.Equal("date", (string)description["components"]!["schemas"]!["FigureTrain"]!["properties"]!["date"]!["format"]!);
    }
}
