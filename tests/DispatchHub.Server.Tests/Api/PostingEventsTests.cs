using System.IO.Compression;
using System.Net;
using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Api;

public sealed class PostingEventsTests : SmallLineTest
{
    private const string Departure =
        """{"device":"post","seq":1,"time":"2026-05-04T08:03:00+03:00","type":"timing","train":"6001","station":"A","kind":"departure"}""";

    [Fact]
    public async Task An_unreadable_event_is_kept_and_listed_and_those_beside_it_count()
    {
        var receipt = await Hub.PostAsync($$"""[{"type":"<b>"}, {{Departure}}]""");

        Assert.Equal((1, 1, 0), ((int)receipt["accepted"]!, (int)receipt["rejected"]!, (int)receipt["reasons"]![0]!["index"]!));
        Assert.Equal("""{"type":"<b>"}""", (string?)Assert.Single(await Items("events/rejected"))!["raw"]);
        Assert.Contains("2026-05-04T08:03:00+03:00", await Hub.GetAsync("/api/v1/runs.csv"));
        Assert.Contains("<b>", await Cli.OutputAsync("export", "--data", Hub.DataFolder, "--rejected"));
        Assert.Equal(Departure + "\n", await Cli.OutputAsync("export", "--data", Hub.DataFolder));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task A_file_saved_with_a_byte_order_mark_can_be_posted_gzipped(string encoding)
    {
        using var packed = new MemoryStream();
        await using (var text = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest), Encoding.GetEncoding(encoding)))
            await text.WriteAsync(Departure + "\r\n");
        using var body = new ByteArrayContent(packed.ToArray()) { Headers = { { "Content-Encoding", "gzip" } } };

        var receipt = await Answer(HttpStatusCode.OK, Hub.Http.PostAsync("/api/v1/events", body, Cancellation));

        Assert.Equal((1, 0), ((int)receipt["accepted"]!, (int)receipt["rejected"]!));
    }

    [Theory]
    [InlineData("/api/v1/events", HttpLimits.EventsBytes)]
    [InlineData("/api/v1/actions", HttpLimits.BodyBytes)]
    public async Task A_body_over_the_limit_is_refused_before_it_is_sent(string path, int limit)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path) { Headers = { ExpectContinue = true } };
        request.Content = new ByteArrayContent(new byte[limit + 1]) { Headers = { ContentType = new("application/json") } };

        var problem = await Answer(HttpStatusCode.RequestEntityTooLarge, Hub.Http.SendAsync(request, Cancellation));

        Assert.Contains($"{limit / 1024} KB", (string?)problem["detail"]);
    }

    [Fact]
    public async Task A_body_that_is_not_packed_as_it_claims_is_refused()
    {
        using var body = new StringContent(Departure) { Headers = { { "Content-Encoding", "gzip" } } };

        var problem = await Answer(HttpStatusCode.BadRequest, Hub.Http.PostAsync("/api/v1/events", body, Cancellation));

        Assert.Contains("cannot be unpacked", (string?)problem["detail"]);
    }

    [Fact]
    public async Task An_event_from_the_future_is_flagged_and_waits_for_its_time()
    {
        var receipt = await Hub.PostAsync(SmallLine.Timing("2001", "A", TimingKind.Departure, "14:05"));

        Assert.StartsWith("clock fault", (string?)receipt["reasons"]![0]!["reason"]);
        Assert.True((bool)Assert.Single(await Items("events/rejected"))!["clockFault"]!);
        Assert.DoesNotContain("14:05", await Hub.GetAsync("/api/v1/runs.csv?date=2026-05-04"));

        Line.Clock.Advance(TimeSpan.FromHours(2));

        Assert.Contains("14:05", await Hub.GetAsync("/api/v1/runs.csv?date=2026-05-04"));
    }

    [Fact]
    public async Task The_journal_is_read_page_by_page()
    {
        await Hub.PostAsync(SmallLine.LateCrossing());
        var positions = new List<int>();

        for (var next = "/api/v1/events?limit=3"; next is not null;)
        {
            var page = await Hub.GetJsonAsync(next);
            positions.AddRange(page["items"]!.AsArray().Select(item => (int)item!["position"]!));
            next = (string?)page["next"];
        }

        Assert.Equal([1, 2, 3, 4, 5, 6, 7], positions);
    }
}
