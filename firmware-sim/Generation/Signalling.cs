using DispatchHub.Core.Railways;

namespace FirmwareSim.Generation;

/// <summary>
/// Equips made-up lines with automatic block. Odd tracks and the <c>a</c> main serve trains towards rising km; even ones and <c>b</c>,
/// the others.
/// <code>
///   B01a-3 ── S02-PWa ─┬─ S02-T1 ─┬─ S02-PE ── B02-1
///                      └─ S02-T3 ─┤
///   B01b-3 ── S02-PWb ─┬─ S02-T2 ─┤
///                      └─ S02-T4 ─┘
/// </code>
/// </summary>
internal sealed class Signalling
{
    private const double HalfTrackKm = 0.5;
    private const double HalfStationKm = 0.65;
    private const double BlockKm = 2.1;

    private readonly OrderedDictionary<string, (Circuit Circuit, List<string> Next)> circuits = [];
    private readonly List<Signal> signals = [];
    private readonly Dictionary<string, Pair> eastThroats = [];

    public static (IReadOnlyList<Circuit> Circuits, IReadOnlyList<Signal> Signals) Equip(IEnumerable<LineSketch> lines)
    {
        var signalling = new Signalling();
        foreach (var line in lines)
            signalling.Equip(line);
        return ([.. signalling.circuits.Values.Select(entry => entry.Circuit)], signalling.signals);
    }

    private void Equip(LineSketch sketch)
    {
        var (line, first) = (sketch.Line.Id, sketch.Stations[0]);
        var behind = sketch.Parent is null
            ? Station(sketch, first, Add("B00", "-1", 2, line, first.Km - HalfStationKm - 2, first.Km - HalfStationKm))
            : eastThroats[first.Code];
        foreach (var (from, to) in sketch.Stations.Zip(sketch.Stations.Skip(1)))
        {
            var (start, end) = (from.Km + HalfStationKm, to.Km - HalfStationKm);
            var count = (int)Math.Round((end - start) / BlockKm);
            for (var i = 0; i < count; i++)
            {
                var (near, far) = (double.Lerp(start, end, (double)i / count), double.Lerp(start, end, (i + 1.0) / count));
                behind = Join(
                    behind, Add($"B{to.Code[1..]}", $"-{i + 1}", from.MainTracks, line, near, far), signalUp: i > 0, signalDown: true);
            }

            behind = Station(sketch, to, behind);
        }

        var last = sketch.Stations[^1];
        var border = Add($"E{last.Code[1..]}", "-1", 2, line, last.Km + HalfStationKm, last.Km + HalfStationKm + 2);
        Join(behind, border, signalUp: false, signalDown: true);
    }

    private Pair Station(LineSketch sketch, LineStation station, Pair approach)
    {
        var (line, code, km) = (sketch.Line.Id, station.Code, station.Km);
        var west = Add($"{code}-PW", "", approach.Up == approach.Down ? 1 : 2, line, km - HalfStationKm, km - HalfTrackKm, code);
        Join(approach, west, signalUp: true, signalDown: false);
        var tracks = Enumerable.Range(1, 2 * sketch.TracksEachWay(code))
            .Select(number => Add($"{code}-T{number}", line, km - HalfTrackKm, km + HalfTrackKm, code, $"{number}"))
            .ToList();
        var east = eastThroats[code] = Add($"{code}-PE", "", station.MainTracks, line, km + HalfTrackKm, km + HalfStationKm, code);
        foreach (var pair in tracks.Chunk(2).Select(two => new Pair(two[0], two[1])))
            Join(Join(west, pair, signalUp: false, signalDown: true), east, signalUp: true, signalDown: false);
        return east;
    }

    private Pair Join(Pair west, Pair east, bool signalUp, bool signalDown)
    {
        foreach (var (from, to) in new[] { (west.Up, east.Up), (west.Down, east.Down) }.Distinct())
            circuits[from].Next.Add(to);
        if (signalUp)
            signals.Add(new Signal($"{west.Up}/N", west.Up, east.Up));
        if (signalDown)
            signals.Add(new Signal($"{east.Down}/C", east.Down, west.Down));
        return east;
    }

    private Pair Add(string stem, string suffix, int mains, string line, double fromKm, double toKm, string? station = null)
    {
        string One(string side) => Add(stem + side + suffix, line, fromKm, toKm, station, null);
        var up = One(mains == 1 ? "" : "a");
        return new Pair(up, mains == 1 ? up : One("b"));
    }

    private string Add(string id, string line, double fromKm, double toKm, string? station, string? track)
    {
        var next = new List<string>();
        circuits.Add(id, (new Circuit(id, line, Math.Round(fromKm, 3), Math.Round(toKm, 3), station, track, next), next));
        return id;
    }

    /// <summary>The circuits that the two directions use at one place: on single track, the same one.</summary>
    private readonly record struct Pair(string Up, string Down);
}
