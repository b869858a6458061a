using DispatchHub.Core;
using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Graphs;

/// <summary>The values that one norm took from one source.</summary>
internal sealed record NormInUse(Parameter Parameter, Category? Category, Basis Basis, double Least, double Most);

/// <summary>
/// The norms of one railway: as stated, or else as its layout or its timetable shows them, or else the defaults. It remembers
/// which were asked for, so that a result can say what it rests on. Not safe for concurrent use.
/// </summary>
internal sealed class RailwayNorms(Railway railway)
{
    /// <summary>A track must be this much longer than the train, for inexact stopping.</summary>
    public const double StoppingMarginMetres = 10;

    private static readonly Parameter RunningTime = Listed("running-times", new("running time, min", "час ходу, хв"));
    private static readonly Parameter DwellTime = Listed("dwells", new("stop, min", "стоянка, хв"));

    private readonly Dictionary<(string, Category?, Basis), NormInUse> used = [];
    private readonly Dictionary<(string, string), IReadOnlyList<double>> blocks = [];

    public Railway Railway => railway;

    public TrackLayout Layout { get; } = new(railway);

    public TimetableHabits Habits => field ??= new(railway);

    public IEnumerable<NormInUse> InUse => used.Values.OrderBy(norm => (norm.Basis, norm.Category?.Rank));

    private RailwayFacilities Facilities => railway.Facilities;

    public Figure Of(Parameter parameter, string place = RailwayFacilities.Everywhere) =>
        Use(parameter, null, Facilities.Stated(parameter, place), Defaults.Of(parameter));

    public Figure Of(Parameter parameter, Category category) =>
        Use(parameter, category, Facilities.Stated(parameter, category.Id), Defaults.Of(parameter, category));

    public StationRole RoleOf(string station) => (StationRole)(Facilities.Stated(Parameters.Role, station) ?? 0);

    public bool HasAutoBlock(Stretch stretch) => (BlockSystem)Of(Parameters.Block, stretch.Place).Value == BlockSystem.Auto;

    public bool IsElectrified(Stretch stretch) => Of(Parameters.Traction, stretch.Place).Value > 0;

    public double LoopMetres(string station) =>
        Facilities.Stated(Parameters.Loop, station) is null && Layout.ShortestTrackMetres(station) is { } shown
            ? Note(Parameters.Loop, null, shown, Basis.Layout).Value
            : Of(Parameters.Loop, station).Value;

    /// <summary>Null where neither the folder's tables nor its circuits tell.</summary>
    public Figure? KnownTracks(string station) =>
        Facilities.Stated(Parameters.Tracks, station) is { } stated ? Note(Parameters.Tracks, null, stated, Basis.Stated)
        : railway.TracksOf(station).Count() is > 0 and var shown ? Note(Parameters.Tracks, null, shown, Basis.Layout)
        : null;

    /// <summary>By default, one loop for each main track.</summary>
    public int Tracks(string station) =>
        (KnownTracks(station) ?? Note(Parameters.Tracks, null, 2 * MainTracksAt(station), Basis.Default)).Whole;

    /// <summary>
    /// The tracks from which a train can go on in one direction, where the signals show it and the folder gives no count.
    /// </summary>
    public int? TracksTowards(string station, bool odd) =>
        Facilities.Stated(Parameters.Tracks, station) is null ? Layout.TracksTowards(station, odd) : null;

    /// <summary>A train fits unless the folder gives both lengths, and they say otherwise.</summary>
    public bool FitsLoop(string station, Category category) =>
        !(Facilities.Stated(Parameters.Length, category.Id) + StoppingMarginMetres > Facilities.Stated(Parameters.Loop, station));

    /// <summary>Where the circuits do not show the block sections, they are equal and of the usual length.</summary>
    public IReadOnlyList<double> BlocksKm(Stretch stretch)
    {
        var count = HasAutoBlock(stretch) ? Math.Max(1, (int)Math.Round(stretch.Km / Defaults.BlockKm)) : 1;
        return HasAutoBlock(stretch) && ShownBlocksKm(stretch) is [_, ..] shown ? shown : [.. Enumerable.Repeat(stretch.Km / count, count)];
    }

    public IReadOnlyList<double> ShownBlocksKm(Stretch stretch) =>
        blocks.TryGetValue((stretch.From, stretch.To), out var shown)
            ? shown
            : blocks[(stretch.From, stretch.To)] = Layout.BlocksKm(stretch);

    /// <summary>Under automatic block. Unless stated, the time that a freight train needs to keep three blocks behind another.</summary>
    public Figure Headway(Stretch stretch)
    {
        if (Facilities.Stated(Parameters.Headway, stretch.Place) is not null || ShownBlocksKm(stretch) is not [_, ..] shown)
            return Of(Parameters.Headway, stretch.Place);

        var apartKm = shown.Select((_, i) => shown.Skip(i).Take(3).Sum()).Max() + (Of(Parameters.Length, Category.Freight).Value / 1000);
        return Note(Parameters.Headway, null, Math.Ceiling(apartKm / stretch.Km * Running(stretch, Category.Freight).Value), Basis.Layout);
    }

    /// <summary>A time that the folder gives for one direction only holds for both.</summary>
    public double? StatedRunning(string from, string to, Category category) =>
        Facilities.RunningTimes.TryGetValue((from, to, category), out var minutes)
            || Facilities.RunningTimes.TryGetValue((to, from, category), out minutes)
            ? Note(RunningTime, category, minutes, Basis.Stated).Value
            : null;

    /// <summary>The fastest that the folder lets a train run; null where it sets no limit.</summary>
    public double? StatedSpeed(Stretch stretch, Category category) =>
        new[] { Facilities.Stated(Parameters.Speed, category.Id), Facilities.Stated(Parameters.LineSpeed, stretch.Place) }.Min();

    /// <summary>Minutes over a stretch with no stop at either end.</summary>
    public Figure Running(Stretch stretch, Category category)
    {
        if (StatedRunning(stretch.From, stretch.To, category) is { } stated)
            return new(stated, Basis.Stated);

        var least = Math.Max(1, 60 * stretch.Km / StatedSpeed(stretch, category) ?? 0);
        if (Facilities.Stated(Parameters.Speed, category.Id) is not null)
            return Note(RunningTime, category, Math.Ceiling(least), Basis.Stated);
        return (Shown(stretch, category) ?? Shown(stretch.Back, category)) is { } shown
            ? Note(RunningTime, category, Math.Ceiling(Math.Max(least, shown)), Basis.Timetable)
            : Note(
                RunningTime,
                category,
                Math.Ceiling(Math.Max(least, 60 * stretch.Km / Of(Parameters.Speed, category).Value)),
                Basis.Default);
    }

    /// <summary>What starting from rest and coming to rest add to a leg.</summary>
    public double Allowance(Leg leg, bool statedOnly = false)
    {
        double Part(bool applies, Parameter parameter) =>
            applies && Of(parameter, leg.Train.Category) is var time && (time.IsStated || !statedOnly) ? time.Value : 0;
        return Part(leg.FromRest, Parameters.Starting) + Part(leg.ToRest, Parameters.Stopping);
    }

    /// <summary>
    /// The stop that a train makes for its own sake. Those of through freight trains in the timetable are not of that kind.
    /// </summary>
    public Figure Dwell(string station, Category category) =>
        Facilities.Dwells.TryGetValue((station, category), out var stated) ? Note(DwellTime, category, stated, Basis.Stated)
        : category == Category.PickUp && Facilities.WagonFlows.Count > 0 ? Note(DwellTime, category, Shunting(station), Basis.Stated)
        : (category.CarriesPeople || category == Category.PickUp) && Habits.Dwell(station, category) is { } shown
            ? Note(DwellTime, category, shown, Basis.Timetable)
        : Note(DwellTime, category, Defaults.Dwell(category, RoleOf(station)), Basis.Default);

    private static Parameter Listed(string file, Phrase name) => new(file, ParameterScope.Category, 0, double.MaxValue, name);

    private double? Shown(Stretch stretch, Category category)
    {
        var legs = Habits.Legs(stretch.From, stretch.To, category).ToList();
        return TimetableHabits.Median(legs.Where(leg => leg.Rests == 0).Select(leg => leg.Minutes))
            ?? TimetableHabits.Median(legs.Select(leg => leg.Minutes - Allowance(leg)));
    }

    private double Shunting(string station) =>
        Facilities.WagonFlows.Where(flow => flow.Station == station && flow.Detached + flow.Attached > 0).GroupBy(flow => flow.Odd)
            .Max(flows => (double?)PickupNorms.Dwell(flows.Sum(flow => flow.Detached), flows.Sum(flow => flow.Attached)).DwellMin) ?? 0;

    private int MainTracksAt(string station) =>
        railway.LinesThrough(station).SelectMany(Stretch.Along).Where(stretch => stretch.From == station || stretch.To == station)
            .Select(stretch => stretch.MainTracks).Append(1).Max();

    private Figure Use(Parameter parameter, Category? category, double? stated, double otherwise) =>
        Note(parameter, category, stated ?? otherwise, stated is null ? Basis.Default : Basis.Stated);

    private Figure Note(Parameter parameter, Category? category, double value, Basis basis)
    {
        var known = used.GetValueOrDefault((parameter.Id, category, basis));
        if (known is null || value < known.Least || value > known.Most)
            used[(parameter.Id, category, basis)] =
                new(parameter, category, basis, Math.Min(value, known?.Least ?? value), Math.Max(value, known?.Most ?? value));
        return new(value, basis);
    }
}
