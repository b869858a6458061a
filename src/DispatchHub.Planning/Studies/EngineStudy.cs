using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Engines;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Studies;

/// <summary>The engines and crews that a day's trains need.</summary>
internal static class EngineStudy
{
    private const int Day = NodaConstants.MinutesPerDay;

    public static Study Of(LineDay day)
    {
        var (rosters, sections) = (EngineRoster.Of(day), CrewSection.Of(day));
        return new([Fleet(rosters), Crews(day, sections), Links(day, rosters), CrewTurns(day, sections), day.Norms.Sources()])
        {
            Diagrams = [.. rosters.Select(roster => Diagram(day, roster))],
        };
    }

    private static Phrase Name(Trip trip) =>
        trip.Train.Category == Category.LightEngine ? new("light", "резерв") : new(trip.Train.Id.Train, trip.Train.Id.Train);

    private static Sheet Fleet(IReadOnlyList<EngineRoster> rosters) =>
        new SheetOf<EngineRoster>("fleet", new("Engines", "Локомотиви"), rosters)
            .Column("Traffic", "Рух", roster => roster.Group.Name())
            .Column("Trips", "Поїздок", roster => roster.Trips.Count)
            .Column("Fleet", "Парк", roster => roster.Fleet)
            .Column("Turnover, h", "Оборот, год", roster => roster.Turnover)
            .Column("Daily run, km", "Добовий пробіг, км", roster => roster.DailyRun)
            .Column("Thousand t-km an engine", "Продуктивність, тис. т·км", roster => roster.Productivity / 1000)
            .Column("Light runs", "Поїздок резервом", roster => roster.LightRuns.Count)
            .Build(note: new(
                "Engines turn round at depots, and where trains start, end or leave the area.",
                "Локомотиви обертаються в депо й там, де поїзди починають чи закінчують рух або виходять за межі дільниці."));

    private static Sheet Links(LineDay day, IReadOnlyList<EngineRoster> rosters) =>
        new SheetOf<Link>("links", new("Engine links", "Ув’язка локомотивів"), rosters.SelectMany(roster => roster.Links))
            .Column("Station", "Станція", link => day.Railway.NameOf(link.Arriving.To))
            .Column("Comes with", "Прибуває з", link => Name(link.Arriving))
            .Column("Arrival", "Прибуття", link => day.Clock(link.Arriving.Span.End))
            .Column("Leaves with", "Вирушає з", link => Name(link.Leaving))
            .Column("Departure", "Відправлення", link => day.Clock(link.Leaving.Span.Start))
            .Column("Stay, h", "Простій, год", link => link.StayHours)
            .Build();

    private static Sheet Crews(LineDay day, IReadOnlyList<CrewSection> sections) =>
        new SheetOf<CrewSection>("crews", new("Crews", "Бригади"), sections)
            .Column("Home – turnaround", "Депо – пункт обороту", section => day.Railway.Name(section.Home, section.Away))
            .Column("Traffic", "Рух", section => section.Trips[0].Train.Category.Group?.Name())
            .Column("Trips", "Поїздок", section => section.Trips.Count)
            .Column("Longest on the way, h", "Найдовше в дорозі, год", section => section.Trips.Max(trip => trip.Hours))
            .Column("Turns with rest", "З відпочинком", section => section.Turns.Count(turn => turn.RestHours > 0))
            .Column("Crews on the payroll", "Списковий контингент", section => section.Headcount)
            .Build(section => section.Turns.Any(turn => !turn.WithinLimit));

    private static Sheet CrewTurns(LineDay day, IReadOnlyList<CrewSection> sections) =>
        new SheetOf<CrewTurn>("crew-turns", new("Crew turns", "Ув’язка бригад"), sections.SelectMany(section => section.Turns))
            .Column("Section", "Дільниця", turn => day.Railway.Name(turn.Outward.From, turn.Outward.To))
            .Column("Out with", "Туди з", turn => turn.Outward.Train.Id.Train)
            .Column("Duty, h", "Робота, год", turn => turn.DutyHours)
            .Column("Least rest, h", "Відпочинок, год", turn => turn.RestHours)
            .Column("Back with", "Назад з", turn => turn.Back?.Leaving.Train.Id.Train ?? (object)new Phrase("as passengers", "пасажирами"))
            .Column("Stay, h", "Простій, год", turn => turn.Back?.StayHours)
            .Build(turn => !turn.WithinLimit);

    private static Diagram Diagram(LineDay day, EngineRoster roster)
    {
        IEnumerable<Bar> Bars(Turn turn)
        {
            var (trip, name, end) = (turn.Trip, Name(turn.Trip), turn.StartMinute + (60 * turn.Trip.Hours));
            var way = day.Railway.Name(trip.From, trip.To);
            var detail = new Phrase($"{name.English}: {way}", $"{name.Ukrainian}: {way}");
            var bar = new Bar(turn.Engine, turn.StartMinute, Math.Min(end, Day), trip.Train.Category.Id, name, detail);
            return end > Day ? [bar, bar with { Lane = turn.NextEngine, Start = 0, End = Math.Min(end - Day, Day) }] : [bar];
        }

        var (english, ukrainian) = roster.Group.Name();
        return new(
            $"engines-{english}",
            new($"Engine diagram: {english}", $"Графік обороту локомотивів: {ukrainian}"),
            [.. Enumerable.Range(1, roster.Fleet).Select(engine => $"{engine}")],
            Day,
            [.. roster.Turns.SelectMany(Bars)]);
    }
}
