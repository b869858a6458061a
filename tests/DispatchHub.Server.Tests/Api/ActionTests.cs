using System.Net;
using System.Text.Json.Nodes;
using DispatchHub.Server.Security;
using DispatchHub.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Api;

public sealed class ActionTests : SmallLineTest
{
    private const string Note = """{"type":"cause","train":"102","from":"C","to":"C","cause":"locomotive.late-issue","note":"=1+1"}""";
    private const string Ruling = """{"type":"ruling","train":"102","from":"C","to":"C","cause":"wagon.brake-pressure"}""";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Hub.PostAsync(SmallLine.LateCrossing());
    }

    [Fact]
    public async Task The_server_stamps_an_action_and_its_numbers_rise_across_a_restart()
    {
        var first = await Act(Note.Replace("{", """{"device":"ilk","seq":900,"time":"2020-01-01T00:00:00Z","author":"Олена","""));
        await Hub.RestartAsync();
        var second = await Act(Note);

        Assert.Equal(
            ("desk", "2026-05-04T12:00:00+03:00", "2026-05-04", "Олена"),
            ((string?)first["device"], (string?)first["time"], (string?)first["date"], (string?)first["author"]));
        Assert.True((int)second["seq"]! > (int)first["seq"]!);
    }

    [Fact]
    public async Task A_cause_is_given_disputed_ruled_on_and_withdrawn_and_the_history_keeps_it_all()
    {
        await Act(Note);
        Assert.Equal(["locomotive", "locomotive"], await Departments());

        await Act("""{"type":"dispute","train":"102","from":"C","to":"C","department":"locomotive"}""");
        Assert.Single(await Items("losses?awaitsCommission=true&train=102"));

        var ruling = await Act(Ruling);
        Assert.Equal(["wagon", "wagon"], await Departments());
        Assert.Contains("commission has ruled", await Refusal(Note));

        await Act(Withdrawal(ruling));
        Assert.Equal(["locomotive", "locomotive"], await Departments());
        Assert.Equal(
            [("cause", false), ("dispute", false), ("ruling", true)],
            (await Items("history")).Select(item => ((string)item!["event"]!["type"]!, item["withdrawal"] is not null)));
    }

    [Fact]
    public async Task Only_the_commission_makes_or_withdraws_a_ruling()
    {
        var ruling = await Act(Ruling);
        await using var dispatchers = await TestHub.StartAsync(Line.Railway, builder => builder.Services
            .AddSingleton<TimeProvider>(Line.Clock)
            .AddAuthorizationBuilder().AddPolicy(Access.Rule, policy => policy.RequireAssertion(_ => false)));
        await dispatchers.PostAsync(ruling.ToJsonString());

        await Answer(HttpStatusCode.Forbidden, dispatchers.SendAsync("/api/v1/actions", Ruling));
        await Answer(HttpStatusCode.Forbidden, dispatchers.SendAsync("/api/v1/actions", Withdrawal(ruling)));
        await Answer(HttpStatusCode.Created, dispatchers.SendAsync("/api/v1/actions", Note));
    }

    [Fact]
    public async Task Extra_trains_asked_for_at_once_each_take_the_next_free_number_of_their_direction()
    {
        static string Extra(string from, string to) => $$"""
            {"type":"extra","category":"freight","stops":[
              {"station":"{{from}}","departure":"2026-05-04T18:00:00+03:00"}, {"station":"{{to}}","arrival":"2026-05-04T18:20:00+03:00"}]}
            """;

        var added = await Task.WhenAll(Act(Extra("A", "B")), Act(Extra("A", "B")), Act(Extra("C", "B")));

        Assert.Equal(["2002", "2005", "2007"], added.Select(entry => (string)entry["train"]!).Order());
        Assert.Equal(3, (await Items("runs")).Count(run => (bool)run!["extra"]!));
    }

    [Fact]
    public async Task Changes_of_plan_and_of_times_show_on_their_runs()
    {
        await Act("""{"type":"correct","train":"102","station":"C","kind":"departure","at":"2026-05-04T08:10:00+03:00"}""");
        await Act("""{"type":"cancel","train":"2003"}""");
        await Act("""{"type":"repath","train":"2001","path":"2003"}""");
        await Act("""{"type":"renumber","train":"2001","station":"B","as":"2101"}""");

        var runs = (await Items("runs")).ToDictionary(run => (string)run!["train"]!, run => run!);
        Assert.Equal("dispatcher", (string?)runs["102"]["calls"]![0]!["departure"]!["source"]);
        Assert.True((bool)runs["2003"]["cancelled"]!);
        Assert.Equal("2003", (string?)(await Hub.GetJsonAsync("/api/v1/runs/2026-05-04/2101"))["run"]!["inPathOf"]);
    }

    [Fact]
    public async Task A_window_and_a_fault_are_closed_by_their_ids_alone()
    {
        var window = await Act(
            """{"type":"window","from":"A","to":"B","start":"now","end":"2026-05-04T13:00:00+03:00","customer":"track"}""");
        await Act("""{"type":"fault","id":"F1","asset":"AB","state":"raised","cause":"wagon.brake-pressure"}""");
        Line.Clock.Advance(TimeSpan.FromMinutes(80));

        await Act($$"""{"type":"window","id":"{{window["id"]}}","end":"now"}""");
        await Act("""{"type":"fault","id":"F1","state":"cleared"}""");

        Assert.Equal(
            ["2026-05-04T13:20:00+03:00", "2026-05-04T13:20:00+03:00"], (await Items("conditions")).Select(item => (string?)item!["end"]));
    }

    [Fact]
    public async Task An_action_that_does_not_fit_is_told_why_and_is_not_stored()
    {
        (string Action, string Reason)[] actions =
        [
            ("[]", "one JSON object"),
            ("""{"type":"cancle"}""", "Did you mean \"cancel\"?"),
            ("""{"type":"cancel","train":"\ud800"}""", "surrogate"),
            ("""{"type":"signal","id":"N","aspect":"red"}""", "a device's event"),
            ("""{"type":"cancel","train":"6011"}""", "Did you mean \"6001\"?"),
            ("""{"type":"cancel","train":"6001","from":"C","to":"A"}""", "does not fit"),
            (Note.Replace("late-issue", "late-isue"), "Did you mean \"locomotive.late-issue\"?"),
            (Note.Replace("\"from\":\"C\"", "\"from\":\"A\""), "Swap them"),
            ("""{"type":"cause","train":"102","from":"C","to":"C","shares":[{"cause":"x","minutes":10}]}""", "9 were lost"),
            ("""{"type":"correct","train":"2001","station":"A","kind":"departure","at":"2026-05-04T14:00:00+03:00"}""", "in the future"),
            ("""{"type":"renumber","train":"2001","station":"B","as":"2003"}""", "is in use"),
            ("""{"type":"name","train":"2001","circuit":"ZZ","at":"2026-05-04T11:00:00+03:00"}""", "Use one of: AB."),
            ("""{"type":"join","train":"2001","with":"2001","station":"A"}""", "not another train"),
            ("""{"type":"fault","asset":"AB","state":"raised"}""", "cause: is missing"),
            ("""{"type":"window","from":"A","to":"A","start":"now","end":"now","customer":"trak"}""", "another station"),
            ("""{"type":"restriction","line":"main","fromKm":90,"toKm":91,"speedKmh":40,"start":"now","end":"now"}""", "km 0 to km 25"),
            ("""{"type":"withdraw","event":{"device":"desk","seq":1,"time":"2026-05-04T09:00:00Z"}}""", "not in the journal"),
        ];

        foreach (var (action, reason) in actions)
            Assert.Contains(reason, await Refusal(action));
        Assert.Empty(await Items("events?after=7"));
    }

    private static string Withdrawal(JsonNode entry) => $$"""{"type":"withdraw","event":{{entry.ToJsonString()}}}""";

    private async Task<IEnumerable<string>> Departments() => (await Items("losses")).Select(loss => (string)loss!["department"]!);

    private async Task<string?> Refusal(string action) =>
        (string?)(await Answer(HttpStatusCode.BadRequest, Hub.SendAsync("/api/v1/actions", action)))["detail"];
}
