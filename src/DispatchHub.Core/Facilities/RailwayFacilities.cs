using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Facilities;

/// <summary>
/// A closure for works that the timetable must leave free. An <paramref name="End"/> before the start is on the next day.
/// </summary>
/// <param name="OneTrackOpen">A double line keeps one track, which is worked both ways.</param>
internal sealed record PlannedWindow(string From, string To, LocalTime Start, LocalTime End, RunningDays Days, bool OneTrackOpen = false)
{
    public Interval On(LocalDate date, DateTimeZone zone)
    {
        var start = date.At(Start).InZoneLeniently(zone).ToInstant();
        return new(start, Instant.Max(start, date.PlusDays(End <= Start ? 1 : 0).At(End).InZoneLeniently(zone).ToInstant()));
    }
}

/// <summary>The wagons a day that the pick-up train of one direction leaves at a station and takes from it.</summary>
internal sealed record WagonFlow(string Station, bool Odd, int Unloaded, int Loaded, int EmptiesIn, int EmptiesOut)
{
    public int Detached => Unloaded + EmptiesIn;

    public int Attached => Loaded + EmptiesOut;
}

/// <summary>What the railway folder states for the norms. All of it is optional.</summary>
internal sealed record RailwayFacilities
{
    /// <summary>The place of a value that holds wherever no other is stated.</summary>
    public const string Everywhere = "";

    public static RailwayFacilities None { get; } = new();

    /// <summary>The place is a station's code, a category's id, <see cref="StretchAbove"/> or <see cref="Everywhere"/>.</summary>
    public IReadOnlyDictionary<(string Parameter, string Place), double> Values { get; init; } = new Dictionary<(string, string), double>();

    /// <summary>Minutes from one station to its neighbour, with no stop at either.</summary>
    public IReadOnlyDictionary<(string From, string To, Category Category), double> RunningTimes { get; init; } =
        new Dictionary<(string, string, Category), double>();

    /// <summary>Minutes that every train of a category must stand at a station.</summary>
    public IReadOnlyDictionary<(string Station, Category Category), double> Dwells { get; init; } =
        new Dictionary<(string, Category), double>();

    public IReadOnlyList<PlannedWindow> Windows { get; init; } = [];

    public IReadOnlyList<WagonFlow> WagonFlows { get; init; } = [];

    /// <summary>Names the stretch from a station towards the next higher km.</summary>
    public static string StretchAbove(string station, string line) => $"{station}\n{line}";

    public double? Stated(Parameter parameter, string place = Everywhere) =>
        Values.TryGetValue((parameter.Id, place), out var value) || Values.TryGetValue((parameter.Id, Everywhere), out value)
            ? value
            : null;
}
