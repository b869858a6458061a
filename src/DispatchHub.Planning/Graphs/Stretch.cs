using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>The way from a station to its neighbour on a line, in one direction. Odd trains run towards the higher km.</summary>
internal sealed class Stretch(Line line, LineStation near, LineStation far, bool odd)
{
    public Line Line => line;

    public string From => near.Code;

    public string To => far.Code;

    public double FromKm => near.Km;

    public double ToKm => far.Km;

    public double Km => Math.Abs(far.Km - near.Km);

    public bool IsOdd => odd;

    public int MainTracks => Lower.MainTracks;

    public bool IsSingleTrack => MainTracks == 1;

    /// <summary>An imported network does not say how many tracks it has.</summary>
    public bool HasKnownTracks => !Lower.TracksAreInferred;

    public Stretch Back => new(line, far, near, !odd);

    /// <summary>Where the folder states values for both directions of the stretch.</summary>
    public string Place => RailwayFacilities.StretchAbove(Lower.Code, line.Id);

    private LineStation Lower => odd ? near : far;

    /// <summary>Null unless the two are neighbours on a line.</summary>
    public static Stretch? Between(Railway railway, string from, string to) =>
        railway.SectionBetween(from, to) is { Stations: [var near, var far] } section
            ? new(section.Line, near, far, near.Km <= far.Km)
            : null;

    /// <summary>A line's stretches in the odd direction.</summary>
    public static IEnumerable<Stretch> Along(Line line) =>
        line.Stations.Zip(line.Stations.Skip(1), (near, far) => new Stretch(line, near, far, odd: true));

    /// <summary>Whether trains that come to one station by the two must keep the interval between opposing arrivals.</summary>
    public bool Faces(Stretch other) => other.IsOdd != odd && other.From != From && (IsSingleTrack || other.IsSingleTrack);
}
