using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>What the circuits and signals show of stations' tracks and of block sections.</summary>
internal sealed class TrackLayout(Railway railway)
{
    private readonly ILookup<string, Circuit> openLine =
        railway.Circuits.Where(circuit => circuit.Station is null).ToLookup(circuit => circuit.Line);

    private readonly ILookup<string, Circuit> stationTracks =
        railway.Circuits.Where(circuit => circuit.IsStationTrack).ToLookup(circuit => circuit.Station!);

    private readonly ILookup<string, Signal> signalsOutOf = railway.Signals.ToLookup(signal => signal.FromCircuit);

    /// <summary>
    /// The tracks with an exit signal for one direction; null unless every track has an exit signal, and some lead this way.
    /// </summary>
    public int? TracksTowards(string station, bool odd)
    {
        var tracks = stationTracks[station].GroupBy(circuit => circuit.Track).ToList();
        var signalled = tracks.All(track => track.Any(circuit => signalsOutOf.Contains(circuit.Id)))
            && stationTracks[station].DistinctBy(circuit => circuit.Line).Count() == 1;
        return signalled && tracks.Count(track => track.Any(circuit => HasSignal(circuit, odd))) is > 0 and var count ? count : null;
    }

    public double? ShortestTrackMetres(string station) =>
        stationTracks[station].GroupBy(circuit => circuit.Track).Min(track => (double?)track.Sum(circuit => circuit.LengthKm) * 1000);

    /// <summary>The lengths of the block sections from axis to axis, in running order; empty where the stretch has no circuits.</summary>
    public IReadOnlyList<double> BlocksKm(Stretch stretch)
    {
        var (low, high) = (Math.Min(stretch.FromKm, stretch.ToKm), Math.Max(stretch.FromKm, stretch.ToKm));
        var circuits = openLine[stretch.Line.Id].Where(circuit => circuit.FromKm >= low && circuit.ToKm <= high).ToList();
        if (circuits.Count == 0)
            return [];

        var guarded = circuits.FindAll(circuit => HasSignal(circuit, stretch.IsOdd));
        List<double> joints =
        [
            .. (guarded.Count > 0 ? guarded : circuits)
                .Select(circuit => Math.Abs((stretch.IsOdd ? circuit.ToKm : circuit.FromKm) - stretch.FromKm))
                .Concat([0, stretch.Km])
                .DistinctBy(km => Math.Round(km, 2))
                .Order(),
        ];
        return [.. joints.Zip(joints.Skip(1), (near, far) => far - near)];
    }

    private bool HasSignal(Circuit circuit, bool odd) =>
        signalsOutOf[circuit.Id].Any(signal => circuit.Next.Contains(signal.ToCircuit) == odd);
}
