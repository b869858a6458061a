using System.Net;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Planner;

public sealed class PathOfferTests
{
    private const string Offer = "/api/v1/planner/path?category=freight&from=A&to=B&after=2026-05-04T10:20:00Z";

    [Fact]
    public async Task An_extra_train_is_offered_a_path_round_one_that_is_running_late()
    {
        using var folder = new ScratchFolder();
        folder.Write("railway.json", """{"name": "Test", "timeZone": "UTC"}""");
        folder.Write("stations.csv", "code,km,main_tracks\nA,0,1\nB,10,1\n");
        folder.Write("timetable.csv", "train,category,station,arrival,departure\n2001,freight,B,,10:00\n2001,freight,A,10:14,\n");
        await using var hub = await TestHub.StartAsync(folder.Root);
        async Task<(string?, string?)> Offered() =>
            await hub.GetJsonAsync(Offer) is var path ? ((string?)path["train"], (string?)path["calls"]![0]!["plannedDeparture"]) : default;
        Assert.Equal(("2003", "2026-05-04T10:20:00Z"), await Offered());

        await hub.PostAsync(
            """{"device":"b","seq":1,"time":"2026-05-04T10:15:00Z","type":"timing","train":"2001","station":"B","kind":"departure"}""");

        Assert.Equal(("2003", "2026-05-04T10:30:00Z"), await Offered());
        using var refused = await hub.Http.GetAsync(Offer.Replace("to=B", "to=X"), TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
    }
}
