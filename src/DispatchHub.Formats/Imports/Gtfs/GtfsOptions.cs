using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>Which part of a feed to take.</summary>
internal sealed record GtfsOptions
{
    /// <summary>Empty for rail and metro, by their basic and extended types.</summary>
    public IReadOnlyList<int> RouteTypes { get; init; } = [];

    public LocalDate? From { get; init; }

    public LocalDate? To { get; init; }

    public static Category CategoryOf(int routeType) => routeType switch
    {
        101 => Category.HighSpeed,
        102 or 105 => Category.Fast,
        2 or (>= 100 and < 200 and not 109) => Category.Passenger,
        _ => Category.Suburban,
    };

    public static string NameOf(int routeType) => routeType switch
    {
        0 or 5 or (>= 900 and < 1000) => "tram",
        1 or 12 or (>= 400 and < 700) => "metro",
        2 or (>= 100 and < 200) or 300 => "rail",
        3 or 11 or (>= 200 and < 300) or (>= 700 and < 900) => "bus",
        4 or 1000 or 1200 => "ferry",
        _ => "other",
    };

    public bool Takes(int routeType) => RouteTypes.Count > 0 ? RouteTypes.Contains(routeType) : NameOf(routeType) is "rail" or "metro";
}
