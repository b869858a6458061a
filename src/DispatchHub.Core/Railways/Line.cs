namespace DispatchHub.Core.Railways;

internal sealed record Station(string Code, string Name, GeoPoint? Location = null);

/// <summary>A station's axis on one line. <paramref name="MainTracks"/> counts those towards the next higher km.</summary>
internal sealed record LineStation(Station Station, double Km, int MainTracks)
{
    public string Code => Station.Code;

    /// <summary>The folder does not give the main tracks; they are a guess from the timetable.</summary>
    public bool TracksAreInferred { get; init; }
}

internal sealed record ShapePoint(double Km, GeoPoint Location);

/// <summary>Stations by rising km, each once. A junction is on several lines.</summary>
internal sealed record Line(string Id, IReadOnlyList<LineStation> Stations)
{
    /// <summary>The surveyed shape by rising km; empty where the line is taken as straight between stations.</summary>
    public IReadOnlyList<ShapePoint> Shape { get; init; } = [];
}

/// <summary>The way from one station to another along a line, with any stations between them.</summary>
internal sealed record Section(Line Line, IReadOnlyList<LineStation> Stations)
{
    public double FromKm => Stations[0].Km;

    public double ToKm => Stations[^1].Km;

    public double LengthKm => Math.Abs(ToKm - FromKm);

    /// <summary>The fewest main tracks on the way.</summary>
    public int MainTracks { get; } = LowerEnds(Stations).Min(station => station.MainTracks);

    public bool TracksAreInferred { get; } = LowerEnds(Stations).Any(station => station.TracksAreInferred);

    private static IEnumerable<LineStation> LowerEnds(IReadOnlyList<LineStation> stations) =>
        stations[0].Km <= stations[^1].Km ? stations.SkipLast(1) : stations.Skip(1);
}
