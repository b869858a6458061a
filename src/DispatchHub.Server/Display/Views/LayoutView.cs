using DispatchHub.Core.Railways;

namespace DispatchHub.Server.Display.Views;

/// <param name="MainTracks">Towards the next station down the sheet.</param>
/// <param name="Weight">How much the timetable makes of it. Where not all names fit, the weightiest are kept.</param>
internal sealed record StationView(string Code, string Name, double Km, int MainTracks, int Weight, IEnumerable<string> Tracks);

internal sealed record LineChoice(string Id, string From, string To)
{
    public static LineChoice Of(Line line) => new(line.Id, line.Stations[0].Station.Name, line.Stations[^1].Station.Name);
}

/// <summary>What does not change while one day is shown.</summary>
/// <param name="Stations">From the top of the sheet to its bottom.</param>
internal sealed record LayoutView(
    string Railway,
    string Zone,
    string Line,
    IEnumerable<LineChoice> Lines,
    IEnumerable<LocalDate> Dates,
    IEnumerable<StationView> Stations,
    IEnumerable<Circuit> Circuits,
    IEnumerable<Signal> Signals)
{
    public static LayoutView Of(LineMap map, Scene scene)
    {
        var (railway, stations, rising) = (map.Railway, map.Line.Stations, map.KmRisesDownward);
        var stops = railway.Timetable.SelectMany(path => path.Stops).ToLookup(stop => stop.Station, WeightOf);
        var views = stations.Select((station, i) => new StationView(
            station.Code,
            station.Station.Name,
            station.Km,
            stations[rising ? i : Math.Max(0, i - 1)].MainTracks,
            stops[station.Code].Sum() * railway.LinesThrough(station.Code).Count(),
            railway.TracksOf(station.Code).OrderBy(track => track.Length).ThenBy(track => track, StringComparer.Ordinal)));
        return new(
            railway.Settings.Name,
            railway.Zone.Id,
            map.Line.Id,
            LineMap.AllOf(railway).Select(other => LineChoice.Of(other.Line)),
            scene.Accounts.Select(account => account.Date),
            rising ? views : views.Reverse(),
            map.Circuits,
            map.Signals);
    }

    /// <summary>A train's origin or destination counts for most, and a pass for nothing.</summary>
    private static int WeightOf(PathStop stop) =>
        stop.Arrival is null || stop.Departure is null ? 5 : stop.Arrival == stop.Departure ? 0 : 1;
}
