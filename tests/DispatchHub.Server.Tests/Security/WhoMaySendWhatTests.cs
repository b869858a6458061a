using System.Net;
using System.Text;
using DispatchHub.Core.Events;
using MQTTnet;
using static DispatchHub.Server.Tests.Security.GuardedHub;
using static DispatchHub.Server.Tests.Security.Wires;

namespace DispatchHub.Server.Tests.Security;

public sealed class WhoMaySendWhatTests
{
    private const string Cause = "'type':'cause','train':'102','from':'A','to':'B','cause':'other'";
    private const string Ruling = "'type':'ruling','train':'102','from':'A','to':'B','cause':'other'";
    private const string Withdrawal = "'type':'withdraw','event':{'device':'chief','seq':1,'time':'2026-05-04T10:00:00+03:00'}";

    [Theory]
    [MemberData(nameof(All), MemberType = typeof(Wires))]
    public async Task A_device_speaks_only_as_itself_of_field_events_on_its_own_circuits(string wire)
    {
        await using var hub = await StartAsync();
        var device = await hub.AddAsync("device", "S1", "--only", "A-1,A-2");
        string[] refused =
        [
            Circuit("S2"), Circuit("s1"), Circuit("S1", "B-1"), Event("S1", Cause), Event("S1", Ruling), Event("S1", Withdrawal),
            Event("S1", "'type':'describe','train':'102','circuit':'B-1'"),
            Event("S1", "'type':'timing','train':'102','station':'B','kind':'pass'"),
            Event("S1", "'type':'fault','id':'f','asset':'A-1','state':'raised','author':'olena'"),
        ];

        foreach (var e in refused)
            Assert.False(await hub.SendAsync(wire, device, Circuit("S1", seq: 2), e), e);
        Assert.False(await hub.SendAsync(wire, device with { Secret = null }, Circuit("S1")));
        Assert.Empty(hub.Stored);

        Assert.True(await hub.SendAsync(wire, device, Circuit("S1", "A-2"), """{"unreadable":1}"""));
        Assert.Equal("A-2", Assert.IsType<CircuitChanged>(Assert.Single(hub.Stored).Event).Circuit);
    }

    [Theory]
    [MemberData(nameof(All), MemberType = typeof(Wires))]
    public async Task A_dispatcher_cannot_send_a_ruling_telemetry_or_anothers_name(string wire)
    {
        await using var hub = await StartAsync();
        var desk = await hub.AddAsync("token", "desk", "--role", "dispatcher");
        var chief = await hub.AddAsync("token", "chief", "--role", "manager");
        string[] refused =
        [
            Event("desk", Ruling), Event("desk", Withdrawal), Event("desk", $"{Cause},'author':'chief'"),
            Event("chief", Cause), Circuit("desk"),
        ];

        foreach (var e in refused)
            Assert.False(await hub.SendAsync(wire, desk, e), e);
        Assert.False(await hub.SendAsync(wire, await hub.AddAsync("token", "wall"), Event("wall", Cause)));
        Assert.True(await hub.SendAsync(wire, desk, Event("desk", Cause)));
        Assert.True(await hub.SendAsync(wire, chief, Event("chief", Ruling)));

        Assert.Equal(["desk", "chief"], hub.Stored.Select(stored => ((Entry)stored.Event).Author));
    }

    [Fact]
    public async Task An_action_carries_its_signed_in_author_and_only_a_manager_rules()
    {
        await using var hub = await StartAsync();
        var olena = await hub.SignedInAsync("olena", "dispatcher");

        Assert.Equal(HttpStatusCode.Forbidden, await ActAsync($"{Ruling},'date':'2026-05-04'"));
        await ActAsync("'type':'cancel','train':'102','date':'2026-05-04','author':'chief'");
        Assert.Equal(HttpStatusCode.Created, await ActAsync("'type':'cancel','train':'2001','date':'2026-05-04'"));
        Assert.All(hub.Stored, stored => Assert.Equal("olena", ((Entry)stored.Event).Author));

        async Task<HttpStatusCode> ActAsync(string fields)
        {
            using var body = new StringContent($"{{{fields.Replace('\'', '"')}}}", Encoding.UTF8, "application/json");
            return (await olena.PostAsync("/api/v1/actions", body, Cancellation)).StatusCode;
        }
    }

    [Fact]
    public async Task An_admin_loads_history_as_it_was()
    {
        await using var hub = await StartAsync();
        var admin = await hub.AddAsync("token", "loader", "--role", "admin");

        Assert.True(await hub.SendAsync("http", admin, Circuit("S1"), Event("chief", $"{Ruling},'author':'chief'")));

        Assert.Equal(["S1", "chief"], hub.Stored.Select(stored => stored.Event.Id.Device));
    }

    [Fact]
    public async Task A_refused_message_holds_up_no_other_on_its_MQTT_5_connection()
    {
        await using var hub = await StartAsync();
        using var client = await hub.ConnectAsync(await hub.AddAsync("device", "S1"));

        var answers = await Task.WhenAll(
            client.PublishAsync("S1", Circuit("S1")),
            client.PublishAsync("S1", Circuit("S2")),
            client.PublishAsync("S1", Circuit("S1", seq: 2)));

        Assert.Equal(
            [MqttClientPublishReasonCode.Success, MqttClientPublishReasonCode.NotAuthorized, MqttClientPublishReasonCode.Success], answers);
        Assert.Equal(2, hub.Stored.Count);
    }

    [Fact]
    public async Task An_edge_forwards_for_its_listed_devices_and_is_told_which_events_were_set_aside()
    {
        await using var hub = await StartAsync();
        using var call = hub.Call(await hub.AddAsync("device", "north", "--for", "S1", "S2"));
        var batch = BatchOf(Circuit("S1"), Circuit("S3"), Circuit("S2"));
        batch.Relay = new() { Name = "north" };

        await call.RequestStream.WriteAsync(batch, Cancellation);
        Assert.True(await call.ResponseStream.MoveNext(Cancellation));

        var setAside = Assert.Single(call.ResponseStream.Current.Unreadable);
        Assert.Equal((1u, "\"north\" may not speak as the device \"S3\"."), (setAside.Index, setAside.Reason));
        Assert.Equal(["S1", "S2"], hub.Stored.Select(stored => stored.Event.Id.Device));
    }
}
