using System.Net;
using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Api;

public sealed class QueryTests : SmallLineTest
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Hub.PostAsync(SmallLine.LateCrossing());
    }

    [Fact]
    public async Task A_loss_explains_itself_and_leads_to_its_root_and_its_raw_events()
    {
        var loss = Assert.Single(await Items("losses?train=6001"))!;

        Assert.Equal(
            (6, "knock-on", "held", "102"),
            ((int)loss["minutes"]!, (string?)loss["kind"], (string?)loss["basis"], (string?)loss["heldBy"]!["train"]));
        Assert.StartsWith("Waited 6 min at Березова for 102", (string?)loss["explanation"]!["english"]);
        Assert.Equal("C", (string?)loss["chain"]![0]!["to"]);

        var evidence = loss["evidence"]!.AsArray().Select(id => (string)id!).ToList();
        var events = await Items($"events?{string.Join('&', evidence.Select(id => $"id={Uri.EscapeDataString(id)}"))}");
        Assert.NotEmpty(evidence);
        Assert.Equal(evidence.Order(), events.Select(item => (string)item!["id"]!).Order());
    }

    [Fact]
    public async Task An_incident_gathers_all_that_one_cause_cost()
    {
        var incident = Assert.Single(await Items("incidents?from=2026-05-03&to=2026-05-05"))!;

        Assert.Equal((15, 2), ((int)incident["minutes"]!, incident["runs"]!.AsArray().Count));
        Assert.Equal(2, (await Items($"losses?incident={Uri.EscapeDataString((string)incident["key"]!)}")).Count);
    }

    [Fact]
    public async Task Pages_lead_on_to_the_end_and_keep_the_filter()
    {
        var first = await Hub.GetJsonAsync("/api/v1/runs?from=2026-05-04&to=2026-05-05&category=freight&limit=3");
        var second = await Hub.GetJsonAsync((string)first["next"]!);

        Assert.Equal((4, 3), ((int)first["total"]!, first["items"]!.AsArray().Count));
        var last = Assert.Single(second["items"]!.AsArray())!;
        Assert.Equal(("2026-05-05", "2003", null), ((string?)last["date"], (string?)last["train"], (string?)second["next"]));
    }

    [Fact]
    public async Task A_run_gives_its_times_with_the_railways_offset()
    {
        var run = (await Hub.GetJsonAsync("/api/v1/runs/2026-05-04/102"))["run"]!;

        var departure = run["calls"]![0]!["departure"]!;
        Assert.Equal(
            ("2026-05-04T08:14:00+03:00", "reported", 9), ((string?)departure["at"], (string?)departure["source"], (int)run["lateness"]!));
    }

    [Fact]
    public async Task An_event_about_an_unknown_train_is_listed_as_unused()
    {
        await Hub.PostAsync(SmallLine.Timing("9999", "A", TimingKind.Departure, "09:00"));

        Assert.Contains("9999", (string?)Assert.Single(await Items("unused"))!["reason"]);
    }

    [Fact]
    public async Task The_railway_and_its_causes_are_described()
    {
        var (railway, causes) = (await Hub.GetJsonAsync("/api/v1/railway"), await Hub.GetJsonAsync("/api/v1/causes"));

        Assert.Equal(("Europe/Kyiv", 25), ((string?)railway["timeZone"], (int)railway["lines"]![0]!["stations"]![2]!["km"]!));
        Assert.Contains(causes["causes"]!.AsArray(), cause => (string?)cause!["id"] == "operations.unrecorded");
        Assert.Equal("""["2026-05-04"]""", await Hub.GetAsync("/api/v1/dates"));
        Assert.NotNull((await Hub.GetJsonAsync("/openapi/v1.json"))["paths"]!["/api/v1/losses"]);
    }

    [Fact]
    public async Task A_bad_query_is_told_what_is_wrong()
    {
        (string Query, HttpStatusCode Status, string Detail)[] queries =
        [
            ("runs.csv?date=2026-13-01", HttpStatusCode.BadRequest, "is not a date"),
            ("losses?from=2026-01-01&to=2026-12-31", HttpStatusCode.BadRequest, "over 92 days"),
            ("losses?from=2026-05-05&to=2026-05-04", HttpStatusCode.BadRequest, "is before from"),
            ("losses?department=trak", HttpStatusCode.BadRequest, "Did you mean \"track\"?"),
            ("runs?limit=1001", HttpStatusCode.BadRequest, "from 1 to 1000"),
            ("runs?limit=many", HttpStatusCode.BadRequest, "\"many\""),
            ("runs?offset=-1", HttpStatusCode.BadRequest, "0 or more"),
            ("events?id=post:1", HttpStatusCode.BadRequest, "DEVICE:SEQ@TIME"),
            ("runs/2026-05-04/91%2F92", HttpStatusCode.NotFound, "\"91/92\" has no run on that date"),
        ];

        foreach (var (query, status, detail) in queries)
            Assert.Contains(detail, (string?)(await Answer(status, Hub.Http.GetAsync($"/api/v1/{query}", Cancellation)))["detail"]);
    }
}
