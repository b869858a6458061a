using System.Net;
using System.Text.RegularExpressions;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using MQTTnet;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

/// <summary>The endpoints come from the running server, so a new one is walked without anyone listing it.</summary>
public sealed partial class EveryEndpointTests
{
    private static readonly string[] Roles = ["viewer", "dispatcher", "manager", "admin"];

    private static readonly Dictionary<string, string[]> Admitted = new()
    {
        [Access.View] = ["viewer", "dispatcher", "manager", "admin"],
        [Access.Send] = ["device", "dispatcher", "manager", "admin"],
        [Access.Dispatch] = ["dispatcher", "manager", "admin"],
        [Access.Rule] = ["manager", "admin"],
        [Access.Administer] = ["admin"],
    };

    [Fact]
    public async Task Each_endpoint_admits_the_roles_of_its_policy_and_nobody_else()
    {
        await using var hub = await StartAsync();
        List<(string Role, HttpClient Client)> callers =
            [("none", hub.Client()), ("none", hub.Client("dh_unknown")), ("device", hub.Client(await hub.RunAsync("device add S1")))];
        foreach (var role in Roles)
        {
            callers.Add((role, hub.Client(await hub.RunAsync($"token add {role}-program --role {role}"))));
            callers.Add((role, await hub.SignedInAsync(role, role)));
        }

        var wrong = new List<string>();
        foreach (var door in DoorsOf(hub).OrderBy(door => door.Name is "DELETE /api/v1/session"))
        {
            foreach (var (role, client) in callers)
            {
                var status = await KnockAsync(hub, door, client);
                var isAdmitted = door.IsPublic || door.Policies.All(policy => Admitted[policy].Contains(role));
                var expected = isAdmitted ? "in" : role is "none" ? "401" : "403";
                if (expected != (status is 401 or 403 or >= 500 ? $"{status}" : "in"))
                    wrong.Add($"{door.Name} as {role}: {status}, not {expected}");
            }
        }
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task Strangers_reach_only_health_and_signing_in_and_viewers_can_change_nothing()
    {
        await using var hub = await StartAsync();
        var doors = DoorsOf(hub);

        Assert.Empty(doors.Where(door => !door.IsPublic && door.Policies is []).Select(door => door.Name));
        Assert.Equal(
            ["/api/v1/session", "/health/live", "/health/ready", "/sign-in"],
            doors.Where(door => door.IsPublic && !door.Path.StartsWith("/assets/", StringComparison.Ordinal))
                .Select(door => door.Path).Distinct().Order());
        Assert.Empty(doors.Where(door => door is { Method: not ("GET" or "HEAD"), Policies: [Access.View] })
            .Where(door => !ChangesNothing().IsMatch(door.Path))
            .Select(door => door.Name));

        string[] pinned =
        [
            "GET /: View", "GET /metrics: View", "POST /api/v1/events: Send", "POST /api/v1/actions: Dispatch",
            "POST /dispatchhub.v1.Intake/Send: Send", "POST /dispatchhub.v1.Graph/Watch: View", "POST /hubs/graph/negotiate: View",
        ];
        Assert.Empty(pinned.Except(doors.Select(door => $"{door.Name}: {string.Join(' ', door.Policies)}")));
    }

    [Theory]
    [InlineData("device", "--only A-1", false)]
    [InlineData("token", "--role viewer", true)]
    [InlineData("token", "--role dispatcher", true)]
    [InlineData("token", "--role manager", true)]
    [InlineData("token", "--role admin", true)]
    public async Task Over_MQTT_a_role_may_read_what_is_published_and_a_device_may_not(string kind, string flags, bool mayRead)
    {
        await using var hub = await StartAsync();
        var (reader, device) = (await hub.AddAsync(kind, "reader", flags.Split(' ')), await hub.AddAsync("device", "S1"));
        using var client = await hub.ConnectAsync(reader);
        var heard = 0;
        client.ApplicationMessageReceivedAsync += _ => Task.FromResult(Interlocked.Increment(ref heard));

        var answer = await client.SubscribeAsync("#", cancellationToken: Cancellation);
        Assert.True(await hub.SendAsync("mqtt5", device, Wires.Circuit("S1")));
        await client.PingAsync(Cancellation);

        Assert.Equal(mayRead, answer.Items.Single().ResultCode is MqttClientSubscribeResultCode.GrantedQoS0);
        await Eventually.True(() => heard == (mayRead ? 1 : 0));
    }

    [Fact]
    public async Task MQTT_admits_no_stranger_no_password_and_no_secret_under_another_name()
    {
        await using var hub = await StartAsync();
        var (device, user) = (await hub.AddAsync("device", "S1"), await hub.AddAsync("user", "olena", "--role", "admin"));

        foreach (var sender in new[] { device with { Secret = null }, device with { Secret = "dh_0" }, device with { Name = "S2" }, user })
            Assert.False(await hub.SendAsync("mqtt5", sender, "[]"));
        Assert.True(await hub.SendAsync("mqtt5", device));
    }

    [Fact]
    public async Task A_browser_with_no_session_is_sent_to_sign_in_and_back()
    {
        await using var hub = await StartAsync();
        var browser = hub.Client();
        browser.DefaultRequestHeaders.Add("Accept", "text/html,*/*");

        var answer = await browser.GetAsync("/?line=main", Cancellation);

        Assert.Equal("/sign-in?to=%2F%3Fline%3Dmain", answer.Headers.Location?.OriginalString);
    }

    private static List<Door> DoorsOf(GuardedHub hub) =>
    [
        .. from endpoint in hub.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
           let isRpc = endpoint.DisplayName?.StartsWith("gRPC", StringComparison.Ordinal) is true
           from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? (isRpc ? ["POST"] : ["GET", "POST"])
           select new Door(
               method,
               $"/{Parameter().Replace(endpoint.RoutePattern.RawText!, "1").Trim('/')}",
               isRpc,
               endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null,
               [.. endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>().Select(each => each.Policy!).Distinct()]),
    ];

    private static async Task<int> KnockAsync(GuardedHub hub, Door door, HttpClient client)
    {
        var path = door.Path is "/openapi/1.json" ? "/openapi/v1.json" : door.Path;
        using var request = new HttpRequestMessage(new(door.Method), new Uri(door.IsRpc ? hub.GrpcUrl : hub.Url, path));
        if (door.IsRpc)
            (request.Version, request.VersionPolicy) = (HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
        if (door.Method is not ("GET" or "HEAD"))
            request.Content = new StringContent("", null, door.IsRpc ? "application/grpc" : "application/json");
        using var answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Cancellation);
        return (int)answer.StatusCode;
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();

    /// <summary>Calculations, streams, and a person's own session.</summary>
    [GeneratedRegex(@"^/(api/v1/(norms|planner|session)|hubs/graph|metrics|dispatchhub\.v1\.Graph/|grpc\.reflection\.)")]
    private static partial Regex ChangesNothing();

    private sealed record Door(string Method, string Path, bool IsRpc, bool IsPublic, string[] Policies)
    {
        public string Name => $"{Method} {Path}";
    }
}
