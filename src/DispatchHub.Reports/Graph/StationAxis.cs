using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>A station's line on the sheet or, for a large one, its band with a line for each track.</summary>
/// <param name="Index">From the top.</param>
internal sealed record StationRow(int Index, LineStation Station, double Top, IReadOnlyList<string> OpenTracks)
{
    public const double TrackPitch = 5.5;

    public double Bottom => Top + HeightFor(OpenTracks);

    public double Middle => (Top + Bottom) / 2;

    public static double HeightFor(IReadOnlyList<string> tracks) => tracks.Count == 0 ? 0 : (tracks.Count + 1) * TrackPitch;

    /// <summary>A train whose track is unknown stands on the band's upper edge.</summary>
    public double YOf(string? track) => Top + ((OpenTracks.ToList().IndexOf(track ?? "") + 1) * TrackPitch);
}

/// <summary>The line's stations from top to bottom, spaced by distance, so that odd trains run downward.</summary>
internal sealed class StationAxis
{
    private const double StandardMmPerKm = 2;
    private const double NameHeight = 8.5;

    private static readonly double[] Scales =
        [100, 50, 40, 30, 25, 20, 15, 12, 10, 8, 6, 5, 4, 3.5, 3, 2.5, 2, 1.8, 1.6, 1.4, 1.2, 1, 0.8, 0.6, 0.5];

    private readonly Dictionary<string, StationRow> byCode;

    public StationAxis(GraphRequest request, Railway railway, IReadOnlyList<Run> runs, double top, double room)
    {
        var line = request.Line;
        List<LineStation> stations = [.. OddTrainsRunUpTheKm(line, runs) ? line.Stations : line.Stations.Reverse()];
        var tracks = stations.ConvertAll(station => TracksToOpen(station, line, railway, runs));
        if (tracks.Sum(StationRow.HeightFor) > room / 3)
            tracks = stations.ConvertAll<IReadOnlyList<string>>(_ => []);

        var km = Math.Max(0.001, line.Stations[^1].Km - line.Stations[0].Km);
        var most = (room - tracks.Sum(StationRow.HeightFor)) / km / Sheet.PointsPerMm;
        MmPerKm = request.MmPerKm <= most ? request.MmPerKm.Value
            : StandardMmPerKm <= most && StandardMmPerKm >= most * 0.6 ? StandardMmPerKm
            : Scales.FirstOrDefault(scale => scale <= most, most);

        Rows = [.. stations.Select((station, i) => new StationRow(
            i,
            station,
            top + (Math.Abs(station.Km - stations[0].Km) * MmPerKm * Sheet.PointsPerMm) + tracks.Take(i).Sum(StationRow.HeightFor),
            tracks[i]))];
        Named = RowsWithRoomForNames(runs);
        byCode = Rows.ToDictionary(row => row.Station.Code);
    }

    public double MmPerKm { get; }

    public IReadOnlyList<StationRow> Rows { get; }

    /// <summary>From the top. Where stations crowd, the ends of the line and those with most stops keep their names.</summary>
    public IReadOnlyList<StationRow> Named { get; }

    public StationRow? Find(string? station) => station is null ? null : byCode.GetValueOrDefault(station);

    /// <summary>A place beyond the line's ends is drawn at the end.</summary>
    public double YOf(double km)
    {
        foreach (var (upper, lower) in Rows.Zip(Rows.Skip(1)))
        {
            if ((km - upper.Station.Km) / (lower.Station.Km - upper.Station.Km) is >= 0 and <= 1 and var share)
                return double.Lerp(upper.Bottom, lower.Top, share);
        }

        return Math.Abs(km - Rows[0].Station.Km) < Math.Abs(km - Rows[^1].Station.Km) ? Rows[0].Top : Rows[^1].Bottom;
    }

    private List<StationRow> RowsWithRoomForNames(IReadOnlyList<Run> runs)
    {
        var stops = runs.SelectMany(run => run.Calls).Where(call => !call.IsPlannedPass).ToLookup(call => call.Station);
        List<StationRow> named = [Rows[0], Rows[^1]];
        foreach (var row in Rows.OrderByDescending(row => stops[row.Station.Code].Count()))
        {
            if (named.TrueForAll(other => Math.Abs(other.Middle - row.Middle) >= NameHeight))
                named.Add(row);
        }

        return [.. named.Distinct().OrderBy(row => row.Index)];
    }

    private static bool OddTrainsRunUpTheKm(Line line, IReadOnlyList<Run> runs)
    {
        var kms = line.Stations.ToDictionary(station => station.Code, station => station.Km);
        var votes = from run in runs
                    let digit = run.Id.Train.LastOrDefault(char.IsAsciiDigit)
                    let passed = run.Calls.Where(call => kms.ContainsKey(call.Station)).Select(call => kms[call.Station]).ToList()
                    where digit != default && passed.Count > 1
                    select Math.Sign(passed[^1] - passed[0]) * (digit % 2 == 1 ? 1 : -1);
        return votes.Sum() >= 0;
    }

    /// <summary>A station is large if it has five tracks, or three at a junction or at an end of the line.</summary>
    private static IReadOnlyList<string> TracksToOpen(LineStation station, Line line, Railway railway, IReadOnlyList<Run> runs)
    {
        var used = runs.SelectMany(run => run.Calls).Where(call => call.Station == station.Code)
            .Select(call => call.Track).OfType<string>();
        var tracks = railway.TracksOf(station.Code).Union(used)
            .OrderBy(track => track.Length).ThenBy(track => track, StringComparer.Ordinal).ToList();
        var isKey = station == line.Stations[0] || station == line.Stations[^1] || railway.LinesThrough(station.Code).Skip(1).Any();
        return tracks.Count >= (isKey ? 3 : 5) ? tracks : [];
    }
}
