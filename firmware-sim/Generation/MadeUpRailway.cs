using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;

namespace FirmwareSim.Generation;

/// <summary>Seeded railways with single and double track, circuits, signals and a daily timetable that is free of conflicts.</summary>
internal static class MadeUpRailway
{
    public const int DefaultStations = 16;

    /// <param name="stations">At least 2. From 8 there is a junction, and another for every 12 more.</param>
    /// <param name="trains">Trains a day, as far as the lines can take them. By default the lines are busy.</param>
    public static Railway Generate(int seed, int stations = DefaultStations, int? trains = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(stations, 2);
        var dice = Dice.For(seed, "railway");
        var lines = new Surveyor(stations, dice).Draw();
        var (circuits, signals) = Signalling.Equip(lines);
        var (first, last) = (lines[0].Stations[0].Station, lines[0].Stations[^1].Station);
        return new Railway(
            new RailwaySettings($"{first.Name} – {last.Name}", DateTimeZoneProviders.Tzdb["Europe/Kyiv"]),
            [.. lines.SelectMany(line => line.Stations, (_, station) => station.Station).Distinct()],
            [.. lines.Select(line => line.Line)],
            new Timetabler(lines, dice).Lay(trains ?? Math.Max(40, stations * 8)),
            circuits,
            signals,
            BuiltInCauses.Table);
    }
}
