using System.Net;
using System.Net.WebSockets;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

public sealed class OtherSitesTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_page_of_another_site_cannot_post_where_the_hubs_own_and_programs_can(bool open)
    {
        await using var hub = await StartAsync(open ? ["--open"] : []);
        var client = open ? hub.Client() : await hub.SignedInAsync("olena", "admin");
        (string Header, string Value, bool Passes)[] cases =
        [
            ("User-Agent", "curl", true), ("Origin", $"http://{hub.Url.Authority}", true), ("Sec-Fetch-Site", "same-origin", true),
            ("Origin", "http://elsewhere.example", false), ("Origin", "null", false), ("Origin", "http://127.0.0.1:1", false),
            ("Sec-Fetch-Site", "cross-site", false), ("Sec-Fetch-Site", "same-site", false),
        ];

        foreach (var (seq, (header, value, passes)) in cases.Index())
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/events");
            request.Content = new StringContent(Wires.Circuit("S1", seq: seq));
            request.Headers.Add(header, value);
            using var answer = await client.SendAsync(request, Cancellation);
            Assert.Equal((value, passes ? HttpStatusCode.OK : HttpStatusCode.Forbidden), (value, answer.StatusCode));
        }
        Assert.Equal(3, hub.Stored.Count);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_page_of_another_site_cannot_open_a_WebSocket(bool open)
    {
        await using var hub = await StartAsync(open ? ["--open"] : []);
        var client = open ? hub.Client() : await hub.SignedInAsync("olena", "viewer");

        await ConnectAsync($"http://{hub.Url.Authority}");
        var refusal = await Assert.ThrowsAsync<WebSocketException>(() => ConnectAsync("http://elsewhere.example"));
        Assert.Contains("403", refusal.Message, StringComparison.Ordinal);

        async Task ConnectAsync(string origin)
        {
            using var socket = new ClientWebSocket();
            socket.Options.SetRequestHeader("Origin", origin);
            await socket.ConnectAsync(new($"ws://{hub.Url.Authority}/hubs/graph"), client, Cancellation);
        }
    }

    [Fact]
    public async Task An_open_hub_answers_to_no_name_that_another_could_point_at_it()
    {
        await using var hub = await StartAsync("--open");

        (string, int)[] cases =
            [("localhost:80", 200), ("[::1]:80", 200), ("rebound.example", 403), ("localhost.example", 403), ("notlocalhost", 403)];

        foreach (var (host, status) in cases)
        {
            var client = hub.Client();
            client.DefaultRequestHeaders.Host = host;
            Assert.Equal((host, status), (host, (int)await client.StatusOf()));
        }
    }

    [Fact]
    public async Task Pages_and_errors_alike_carry_the_content_security_policy()
    {
        await using var hub = await StartAsync("--open");

        foreach (var path in new[] { "/", "/nowhere", "/api/v1/runs.csv?date=never" })
        {
            var headers = (await hub.Client().GetAsync(path, Cancellation)).Headers;
            var policy = headers.GetValues("Content-Security-Policy").Single();
            Assert.StartsWith("default-src 'none'; script-src 'self';", policy, StringComparison.Ordinal);
            Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
            Assert.Equal(["nosniff"], headers.GetValues("X-Content-Type-Options"));
        }
    }
}
