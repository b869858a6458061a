using DispatchHub.Core.Railways;
using DispatchHub.Formats.Network;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary><c>stations.csv</c>: the stations, and the lines that they make.</summary>
internal sealed class StationsFile
{
    public static readonly Column Code = new("code", "код", "код станції", "код ЄСР", "station code") { Required = true };
    public static readonly Column Name = new("name", "назва", "назва станції", "найменування", "станція", "station name", "station");
    public static readonly Column Line = new("line", "лінія", "дільниця");
    public static readonly Column Km = new("km", "км", "кілометр", "kilometre", "kilometer");
    public static readonly Column MainTracks = new("main_tracks", "головні колії", "головних колій", "кількість колій", "колії", "колій");
    public static readonly Column Lat = new("lat", "широта", "latitude");
    public static readonly Column Lon = new("lon", "довгота", "longitude", "lng");
    public static readonly Column[] Columns = [Code, Name, Line, Km, MainTracks, Lat, Lon];

    private const string OnlyLine = "main";
    private const string Once = "Delete one row; give a ring as two lines.";

    private readonly OrderedDictionary<string, Station> stations = [];
    private readonly List<Place> places = [];

    public StationsFile(Table? table)
    {
        File = table?.File ?? "stations.csv";
        foreach (var row in table?.Rows ?? [])
            Read(row);
        if (table is { IsReadable: true } && stations.Count == 0)
            table.Problems.Add(File, "There are no stations. Add a row for each.");

        Codes = new KnownNames(File, stations.Keys)
        {
            Incomplete = table is not { IsReadable: true } || stations.Count == 0,
            Synonyms = stations.Values.DistinctBy(station => station.Name).ToDictionary(station => station.Name, station => station.Code),
        };
    }

    public string File { get; }

    public KnownNames Codes { get; }

    public IReadOnlyList<Station> All => stations.Values;

    public IEnumerable<string> LineIds => places.Select(place => place.Line).OfType<string>();

    public static GeoPoint? LocationIn(Row row)
    {
        var (lat, lon) = (row.Number(Lat, -90, 90), row.Number(Lon, -180, 180));
        if (row[Lat] is "" != row[Lon] is "")
            row.Fault(row[Lat] is "" ? Lat : Lon, "One coordinate is blank. Give both, or neither.");
        return (lat, lon) is ({ } north, { } east) ? new GeoPoint(north, east) : null;
    }

    public static byte[] Write(Railway railway)
    {
        var placed = railway.Lines.SelectMany(
            line => line.Stations, (line, at) => Cells(at.Station, line.Id, at.Km, at.TracksAreInferred ? null : at.MainTracks));
        var others = railway.Stations.Where(station => !railway.LinesThrough(station.Code).Any()).Select(station => Cells(station));
        return CsvSheet.Write(Columns, placed.Concat(others));

        static object?[] Cells(Station station, string? line = null, double? km = null, int? tracks = null) =>
        [
            station.Code, station.Name, line, km, tracks is DerivedLines.UnknownTracks ? null : tracks,
            station.Location?.Lat, station.Location?.Lon,
        ];
    }

    /// <summary>The lines that the table gives, then those that the timetable shows for the stations that it leaves on none.</summary>
    public IReadOnlyList<Line> Lines(IReadOnlyList<TrainPath> timetable)
    {
        var given = places.Where(place => place.Line is not null)
            .GroupBy(place => place.Line!, StringComparer.OrdinalIgnoreCase)
            .Select(LineOf);
        var tracks = places.Where(place => place is { Line: null, Tracks: > 0 }).DistinctBy(place => place.Code);
        return new DerivedLines(All, timetable) { TracksAt = tracks.ToDictionary(place => place.Code, place => place.Tracks) }
            .Beside([.. given]);
    }

    private void Read(Row row)
    {
        row.Require(Code);
        var (code, name, location) = (row.Name(Code), row.Name(Name), LocationIn(row));
        var (km, tracks) = (row.Number(Km, -Limits.Km, Limits.Km), row.Whole(MainTracks, 0, 12));
        if (code is null)
            return;

        var known = stations.GetValueOrDefault(code) ?? new Station(code, code);
        if (name is not null && known.Name != code && !known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            row.Fault(Code, $"{code.Quoted()} is already the code of {known.Name.Quoted()}. Use another, or one name for a junction.");
        stations[code] = new Station(code, known.Name == code ? name ?? code : known.Name, known.Location ?? location);
        places.Add(new Place(row, code, row.Name(Line) ?? (row[Km] is "" ? null : OnlyLine), km, tracks ?? DerivedLines.UnknownTracks));
    }

    private Line LineOf(IGrouping<string, Place> rows)
    {
        var byCoordinates = rows.All(place => place.Row[Km] is "" && stations[place.Code].Location is not null);
        Dictionary<string, Place> byCode = [];
        Dictionary<double, LineStation> byKm = [];
        LineStation? last = null;
        foreach (var place in rows)
        {
            var station = stations[place.Code];
            var km = byCoordinates ? Math.Round(last?.Km + last?.Station.Location!.Value.KmTo(station.Location!.Value) ?? 0, 3) : place.Km;
            if (!byCode.TryAdd(place.Code, place))
                place.Row.Fault(Code, $"{place.Code.Quoted()} is already on this line, in row {byCode[place.Code].Row.Index}. {Once}");
            else if (km is null && place.Row[Km] is "")
                place.Row.Fault(Km, "The km is blank, though the line is given. Fill it in, or leave both blank.");
            else if (km is { } at && !byKm.TryAdd(at, last = new LineStation(station, at, place.Tracks)))
                place.Row.Fault(Km, $"{byKm[at].Code.Quoted()} is at the same km of this line. Give each station its own.");
        }

        return new Line(rows.Key, [.. byKm.Values.OrderBy(station => station.Km)]);
    }

    private sealed record Place(Row Row, string Code, string? Line, double? Km, int Tracks);
}
