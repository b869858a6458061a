using System.Text.RegularExpressions;
using System.Xml.Linq;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>An <c>ocpTT</c>: the planned and the actual times at a station, and the distance to the next.</summary>
internal sealed record PartStop(PathStop Plan, PathStop Actual, double? KmOnward);

/// <summary>A stretch over which nothing about a train changes.</summary>
/// <param name="Days">Null if it never runs.</param>
internal sealed partial record TrainPart(XElement Element, Category Category, RunningDays? Days, IReadOnlyList<PartStop> Stops)
{
    private static readonly string?[] PlanScopes = ["scheduled", "published", "calculated", null];

    public Duration? Start => Stops.Select(stop => stop.Plan.Departure ?? stop.Plan.Arrival).FirstOrDefault(time => time is not null);

    public Duration? End => Stops.Select(stop => stop.Plan.Arrival ?? stop.Plan.Departure).LastOrDefault(time => time is not null);

    public static PartStop StopOf(XElement call, string station, ImportLog log)
    {
        var times = call.At("times").ToLookup(element => element.Text("scope"));
        var km = call.At("sectionTT").FirstOrDefault().Number("distance") / 1000;
        return new PartStop(
            Read(PlanScopes.SelectMany(scope => times[scope]).FirstOrDefault()), Read(times["actual"].FirstOrDefault()), km);

        PathStop Read(XElement? element) => new(station, Time(element, "arrival", log), Time(element, "departure", log));
    }

    private static Duration? Time(XElement? times, string side, ImportLog log)
    {
        if (times?.Text(side) is not { } text)
            return null;

        var clock = Offset().Replace(text, "");
        if (clock != text)
            log.Note("Offsets after times are ignored: every time is read as the railway's local time.");

        var day = times.Number($"{side}Day") ?? 0;
        if (Written.Clock(clock) is { } time && Math.Abs(day) < Limits.RunDays)
            return time + Duration.FromDays((int)day);

        log.Problems.Add(times.Fault(side, $"{text.Quoted()} on day {day} is not a time within two weeks. Write it like 08:05:00."));
        return null;
    }

    [GeneratedRegex("(?<=:[0-9.]+)(Z|[-+][0-9]{2}:[0-9]{2})$")]
    private static partial Regex Offset();
}
