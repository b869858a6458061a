using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tests.Events;

public sealed class OddEventTests
{
    internal const string Sound =
        """{"device":"d","seq":1,"time":"2026-05-04T10:00:00Z","type":"describe","train":"2001","circuit":"A-1"}""";

    private static readonly Instant Ten = Instant.FromUtc(2026, 5, 4, 10, 0);

    public static TheoryData<string, string> Faults => new()
    {
        { Sound.Replace("2026", "0001"), "clock fault" },
        { Sound.Replace("2026-05-04T10:00:00Z", "9999-12-31T23:59:59-18:00"), "clock fault" },
        { Sound.Replace("05-04", "02-30"), "\"time\" must be an ISO 8601 time" },
        { Sound.Replace("00Z", "00"), "with its offset" },
        { Sound.Replace(":1,", ":NaN,"), "not valid JSON" },
        { Sound.Replace(":1,", ":1.5,"), "\"seq\" must be a whole number" },
        { Sound.Replace(":1,", ":99999999999999999999,"), "\"seq\" must be a whole number" },
        { Sound.Replace("describe", "descrbe"), "Did you mean \"describe\"?" },
        { Sound.Replace("\"2001\"", "[2001]"), "\"train\" must be text" },
        { Sound.Replace("2001", "\\ud800"), "surrogate" },
        { Sound.Replace("2001", "a\\u0000b"), "one line" },
        { Sound.Replace("2001", new string('9', 300)), "at most 200 characters" },
        { Sound.Replace("2001", new string('9', 700_000)), "limit of 64 KB" },
        { Sound.Replace("\"2001\"", new string('[', 5000) + new string(']', 5000)), "nested" },
        { Typed("""  "describe","train":"1","circuit":"A","date":"9999-12-31"  """), "not a date from 1900 to 2199" },
        { Typed("""  "position","train":"1","lat":"NaN","lon":1e999  """), "not \"NaN\". \"lon\" must be a number" },
        {
            Typed(""" "window","id":"w","from":"A","to":"B","customer":"track","start":"2026-05-04T10:00Z","end":"2026-05-04T09:00Z" """),
            "is before"
        },
        { Typed("""  "cause","train":"1","to":"B","shares":[{"cause":"x","minutes":2147483647}]  """), "\"minutes\" must be" },
        {
            Typed(""" "extra","train":"1","category":"works","stops":[{"station":"A","departure":"2026-05-04T10:00Z"}] """),
            "two stations"
        },
        { Typed("""  "withdraw","event":"{"  """), "where an object belongs" },
        { "{}", "\"device\" is missing. \"seq\" is missing. \"time\" is missing. \"type\" is missing." },
        { "42", "not an event" },
        { "\"a,]b\"", "not an event" },
        { "[1,2]", "not an event" },
    };

    [Fact]
    public void A_bad_element_is_kept_with_its_reason_and_blocks_no_neighbour() => Assert.All(Faults, fault =>
    {
        var (json, reason) = fault.Data;

        var read = EventCodec.Read($"[{Sound},{json},{Sound}]".Utf8());

        Assert.Equal([true, false, true], read.Select(delivery => delivery.Event is not null));
        Assert.Contains(reason, read[1].Reason);
        Assert.Equal(json.Utf8(), read[1].Raw.ToArray());
    });

    [Fact]
    public void Bytes_that_are_not_UTF8_spoil_only_their_own_event()
    {
        byte[] payload = [.. $"[{Sound[..12]}".Utf8(), 0xC3, .. $"{Sound[12..]},{Sound}]".Utf8()];

        Assert.Equal(
            ["The text is not UTF-8. Send or save it as UTF-8.", null], EventCodec.Read(payload).Select(delivery => delivery.Reason));
    }

    [Fact]
    public void Numbers_case_spaces_and_unknown_fields_are_taken_as_meant()
    {
        const string json =
            """{"Device":" d ","SEQ":"1","time":"2026-05-04 13:00+0300","type":"Describe","train":2001,"circuit":"A-1","x":{"y":[]}}""";

        var delivery = Assert.Single(EventCodec.Read(json.Utf8()));

        Assert.Equal(new TrainDescribed(new EventId("d", 1, Ten), "2001", "A-1"), delivery.Event);
        Assert.Equal(json.Utf8(), delivery.Raw.ToArray());
    }

    [Fact]
    public void An_indented_event_is_kept_on_one_line() =>
        Assert.Equal(Sound.Utf8(), Assert.Single(EventCodec.Read(Sound.Replace(",", ",\r\n  ").Utf8())).Raw.ToArray());

    [Fact]
    public void A_blank_from_is_the_entry() =>
        Assert.Null(Read<CauseGiven>(""" "cause","train":"1","from":"","to":"A","cause":"track.defect" """).From);

    [Fact]
    public void An_end_in_the_year_9999_means_until_further_notice()
    {
        var limit = Read<SpeedRestricted>("""
            "restriction","id":"r","line":"main","fromKm":1,"toKm":"2,5","speedKmh":25,
            "start":"2026-05-04T10:00Z","end":"9999-12-31T23:59:59Z"
            """);

        Assert.Equal((2.5, new Interval(Ten, IsoTime.Latest)), (limit.ToKm, limit.Span));
    }

    [Fact]
    public void An_event_made_in_code_is_held_to_the_same_rules()
    {
        var delivery =
            EventCodec.Deliver(new PositionFixed(new EventId("d", 1, Instant.MaxValue), "1", new GeoPoint(double.NaN, 0)), Sample.Kyiv);

        Assert.Null(delivery.Event);
        Assert.Contains("\"lat\" must be a number", delivery.Reason);
    }

    [Fact]
    public void An_empty_message_is_unreadable_and_an_empty_array_is_nothing()
    {
        Assert.Contains("empty", Assert.Single(EventCodec.Read(" ".Utf8())).Reason);
        Assert.Empty(EventCodec.Read("[]".Utf8()));
    }

    [Fact]
    public void Noise_does_not_multiply() =>
        Assert.Equal(10_001, EventCodec.Read($"[{string.Join(',', Enumerable.Repeat(1, 500_000))}]".Utf8()).Count);

    private static string Typed(string rest) => $"{Sound[..Sound.IndexOf("\"describe", StringComparison.Ordinal)]}{rest.Trim()}}}";

    private static T Read<T>(string rest) => Assert.IsType<T>(Assert.Single(EventCodec.Read(Typed(rest).Utf8())).Event);
}
