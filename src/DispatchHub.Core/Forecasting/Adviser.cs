using System.Globalization;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>
/// Names the conflicts ahead. For each it plays the traffic again with the two trains the other way round, and advises the better.
/// </summary>
internal sealed class Adviser(Railway railway, IReadOnlyList<FreeRun> trains, Traffic traffic, Func<Order?, Traffic> play)
{
    private static readonly Duration Horizon = Duration.FromHours(2);

    /// <summary>A shorter wait is the ordinary give and take of the line.</summary>
    private static readonly Duration WorthTelling = Duration.FromMinutes(3);

    /// <summary>Later conflicts will have changed by the time that the nearest are settled.</summary>
    private const int MostPlayedAgain = 8;

    /// <summary>A minute of a train with passengers counts as this many of one without.</summary>
    private const int PassengerWeight = 3;

    public List<Conflict> Conflicts(Instant now) =>
    [
        .. traffic.Holdups
            .GroupBy(holdup => (holdup.Train, holdup.Point, holdup.Other), (_, parts) =>
                parts.Aggregate((a, b) => a with { Lost = a.Lost + b.Lost }))
            .Where(holdup => holdup.Lost >= WorthTelling && holdup.Ready <= now + Horizon)
            .OrderBy(holdup => holdup.Ready)
            .Select((holdup, index) => AsConflict(holdup, now, playAgain: index < MostPlayedAgain)),
    ];

    private Conflict AsConflict(Holdup holdup, Instant now, bool playAgain)
    {
        var run = holdup.Train.Run.Id;
        var key = $"{holdup.Kind}/{run}/{holdup.Other}/{holdup.From}";
        return new(key, holdup.Kind, run, holdup.Other, holdup.From, holdup.To, Instant.Max(now, holdup.Ready), Describe(holdup),
            Advise(holdup, playAgain));
    }

    /// <summary>Null where the train is on the section already, and nothing is left to decide.</summary>
    private Advice? Advise(Holdup holdup, bool playAgain)
    {
        var (train, run) = (holdup.Train, holdup.Train.Run.Id);
        if (holdup.Point <= train.Last)
            return null;

        Advice Wait(FreeRun waits, int point, Traffic then, double saved, RunId? @for) =>
            Worded(waits.Run.Id, waits.Points[point].Station, then.TimesOf(waits.Run.Id)[point], (int)Math.Round(Math.Max(0, saved)), @for);

        var other = trains.FirstOrDefault(other => other.Run.Id == holdup.Other);
        var station = holdup.Kind == ConflictKind.Opposing ? holdup.To : holdup.From;
        var yields = other?.Points.FindIndex(other.Last + 1, point => point.Side == Sides.Departure && point.Station == station) ?? -1;
        if (yields < 0 || !playAgain || holdup.Kind == ConflictKind.NoFreeTrack)
            return holdup.Kind == ConflictKind.CatchingUp ? null : Wait(train, holdup.Point, traffic, 0, holdup.Other);

        var swapped = play(new(other!.Run.Id, station, run, holdup.Point));
        var saved = Lateness(traffic, 1) - Lateness(swapped, 1);
        return Lateness(swapped, PassengerWeight) < Lateness(traffic, PassengerWeight) - 1 ? Wait(other, yields, swapped, saved, run)
            : holdup.Kind == ConflictKind.CatchingUp ? null
            : Wait(train, holdup.Point, traffic, -saved, holdup.Other);
    }

    /// <summary>All the trains' minutes late at their ends.</summary>
    private double Lateness(Traffic played, int passengerWeight) => trains.Sum(train =>
        Math.Max(0, (played.TimesOf(train.Run.Id)[^1] - train.Points[^1].Planned).TotalMinutes)
            * (train.Run.Category.CarriesPeople ? passengerWeight : 1));

    private Phrase Describe(Holdup holdup)
    {
        var (train, other, minutes) = (holdup.Train.Run.Id.Train, holdup.Other?.Train, (int)holdup.Lost.TotalMinutes);
        var (section, station) = (Explanation.Place(railway, holdup.From, holdup.To), Explanation.Place(railway, holdup.To, holdup.To));
        Phrase what = holdup.Kind switch
        {
            ConflictKind.Opposing =>
                new($"{train} and {other} both need the single track {section.English}",
                    $"{train} і {other} претендують на одну колію {section.Ukrainian}"),
            ConflictKind.CatchingUp =>
                new($"{train} will catch up {other} {section.English}", $"{train} наздожене {other} {section.Ukrainian}"),
            ConflictKind.NoFreeTrack =>
                new($"{train} will find no free track {station.English}", $"Для {train} не буде вільної колії {station.Ukrainian}"),
            _ => new($"{train} will find the line closed {section.English}", $"Для {train} буде закрито рух {section.Ukrainian}"),
        };
        return new($"{what.English}: {minutes} min.", $"{what.Ukrainian}: {minutes} хв.");
    }

    private Advice Worded(RunId waits, string station, Instant until, int saved, RunId? @for)
    {
        var (place, clock) =
            (Explanation.Place(railway, station, station), until.InZone(railway.Zone).ToString("HH:mm", CultureInfo.InvariantCulture));
        Phrase other = @for is { Train: var train } ? new($" for {train}", $", пропустивши {train}") : new("", "");
        Phrase gain = saved > 0 ? new($" That saves {saved} min.", $" Це заощадить {saved} хв.") : new("", "");
        return new(waits, station, until, saved, new(
            $"Hold {waits.Train} {place.English} until {clock}{other.English}.{gain.English}",
            $"Затримати {waits.Train} {place.Ukrainian} до {clock}{other.Ukrainian}.{gain.Ukrainian}"));
    }
}
