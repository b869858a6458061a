using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Formats.Tests.Events;

public sealed class EventRoundTripTests
{
    private const string Head = """{"device":"d","seq":7,"time":"2026-05-04T10:00:00.25+03:00","type":""";
    private const string Span = "\"start\":\"2026-05-04T10:00:00+03:00\",\"end\":\"2026-05-04T12:00:00+03:00\"";

    internal static readonly string[] OneOfEachType =
    [
        .. new[]
        {
            """ "circuit","id":"A-1","state":"occupied","train":"2001" """,
            """ "signal","id":"A/N","aspect":"yellow" """,
            """ "describe","train":"2001","circuit":"A-1","date":"2026-05-03" """,
            """ "position","train":"2001","lat":49.25,"lon":-28.5,"speedKmh":61.5 """,
            """ "timing","train":"2001","station":"A","kind":"pass","track":"2","visit":2 """,
            """ "cancel","train":"2001","from":"A","to":"B","fromVisit":1,"toVisit":2,"author":"Олена","note":"a \"b\"\n<c>" """,
            """ "correct","train":"2001","station":"A","kind":"arrival","at":"2026-05-04T09:00:00+03:00","visit":1 """,
            """ "name","train":"2001","circuit":"A-1","at":"2026-05-04T09:00:00+03:00" """,
            """ "renumber","train":"2001","station":"A","as":"2003" """,
            """ "extra","train":"9","category":"works","stops":[{"station":"A","departure":"2026-05-04T11:00:00+03:00"},"""
                + """{"station":"B","arrival":"2026-05-04T11:20:00+03:00"}] """,
            """ "repath","train":"2001","path":"2003" """,
            """ "join","train":"2001","with":"2003","station":"A" """,
            """ "split","train":"2001","with":"2003","station":"B" """,
            """ "cause","train":"2001","to":"A","cause":"track.defect","visit":2,"staff":"Коваль" """,
            """ "ruling","train":"2001","from":"A","to":"B","shares":[{"cause":"track.defect","minutes":4},{"cause":"wagon.detached"}] """,
            """ "dispute","train":"2001","from":"A","to":"A","department":"track" """,
            """ "detector","train":"2001","station":"A","id":"D1","found":"wagon" """,
            """ "fault","id":"F1","asset":"A-1","state":"raised","cause":"power.signalling-supply","onBatteries":true """,
            $""" "window","id":"W1","from":"A","to":"B",{Span},"customer":"track","overrunCause":"track.window-overrun" """,
            $""" "restriction","id":"R1","line":"main","fromKm":1.5,"toKm":3,"speedKmh":25,{Span} """,
            """ "withdraw","event":{"device":"e","seq":1,"time":"2026-05-04T09:00:00+03:00"} """,
            """ "acknowledge","alert":"late:2001" """,
        }.Select(rest => $"{Head}{rest.Trim()}}}"),
    ];

    public static TheoryData<string> Samples => [.. OneOfEachType];

    [Theory]
    [MemberData(nameof(Samples))]
    public void An_event_is_written_as_it_was_read(string json)
    {
        var delivery = Assert.Single(EventCodec.Read(Encoding.UTF8.GetBytes(json)));

        Assert.Null(delivery.Reason);
        Assert.Equal(json, Encoding.UTF8.GetString(EventCodec.Write(delivery.Event!, DateTimeZoneProviders.Tzdb["Europe/Kyiv"])));
    }

    [Fact]
    public void Every_type_of_the_core_has_a_JSON_form()
    {
        var types = typeof(RailEvent).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(RailEvent)) && !type.IsAbstract);

        var read = EventCodec.Read(Encoding.UTF8.GetBytes($"[{string.Join(',', OneOfEachType)}]"));

        Assert.Equal(types.Select(type => type.Name).Order(), read.Select(delivery => delivery.Event!.GetType().Name).Order());
    }
}
