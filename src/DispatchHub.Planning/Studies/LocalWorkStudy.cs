using DispatchHub.Core;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.LocalWork;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Studies;

/// <summary>Train mass and length, pick-up trains, local wagons and humps.</summary>
internal static class LocalWorkStudy
{
    private static readonly Phrase Train = new("Freight train's mass and length", "Маса й довжина вантажного поїзда");
    private static readonly Phrase Pickups = new("Pick-up trains", "Збірні поїзди");

    public static Study Of(LineDay day)
    {
        if (TrainSize.Of(day.Norms, day.Route) is not { } size)
        {
            var why = new Phrase(
                "Not one wagon can be hauled up the steepest grade, or fits the shortest loop. Check the norms below.",
                "Жодного вагона не можна вивезти на найбільший підйом або вмістити на найкоротшій колії. Перевірте нормативи нижче.");
            return new([Sheet.OfFigures("train", Train) with { Note = why }, day.Norms.Sources()]);
        }

        List<Sheet> sheets = [Size(size), .. LocalWork(day, new(day, size)), Humps(day, size)];
        return new([.. sheets, day.Norms.Sources()]);
    }

    private static Sheet Size(TrainSize size) => Sheet.OfFigures(
        "train",
        Train,
        ("Steepest grade, ‰", "Найбільший ухил, ‰", size.Grade),
        ("Mass norm, t", "Норма маси, т", size.MassNorm),
        ("Shortest loop, m", "Найкоротша колія, м", size.LoopMetres),
        ("Loaded wagons", "Навантажених вагонів", size.Wagons),
        ("Empty wagons", "Порожніх вагонів", size.EmptyWagons),
        ("Length of a loaded train, m", "Довжина навантаженого поїзда, м", size.Metres),
        ("Standard track for it, m", "Стандартна колія для нього, м", TrainNorms.TrackLength(size.Metres).StandardM));

    private static Sheet[] LocalWork(LineDay day, PickupWork work)
    {
        PickupService[] services = [work.Service(odd: true), work.Service(odd: false)];
        if (services.All(service => service.Stops.Count == 0))
            return [Sheet.OfFigures("pick-ups", Pickups) with { Note = new(
                "Add wagon-flows.csv to plan them.", "Щоб їх спланувати, додайте wagon-flows.csv.") }];

        return
        [
            Wagons(work),
            new SheetOf<PickupService>("pick-ups", Pickups, services)
                .Column("Direction", "Напрямок", service => CommonSheets.Direction(service.Odd))
                .Column("Needed", "Потрібно", service => service.TrainsNeeded)
                .Column("In the timetable", "У розкладі", service => service.TrainsPlanned)
                .Column("Crew's trip, h", "Поїздка бригади, год", service => service.TripHours)
                .Column("Within one shift", "У межах зміни", service => service.FitsShift)
                .Build(service => !service.FitsShift || service.TrainsPlanned < service.TrainsNeeded),
            new SheetOf<PickupStop>("stops", new("Pick-up stops", "Стоянки збірних поїздів"), services.SelectMany(service => service.Stops))
                .Column("Station", "Станція", stop => day.Railway.NameOf(stop.Flow.Station))
                .Column("Direction", "Напрямок", stop => CommonSheets.Direction(stop.Flow.Odd))
                .Column("Detached", "Відчеплення", stop => stop.Flow.Detached)
                .Column("Attached", "Причеплення", stop => stop.Flow.Attached)
                .Column("Wagons onward", "Вагонів далі", stop => stop.Onward, charted: true)
                .Column("Half-run, min", "Напіврейс, хв", stop => stop.HalfRunMinutes)
                .Column("Stop needed, min", "Норма стоянки, хв", stop => stop.NeededMinutes)
                .Column("Stop planned, min", "За розкладом, хв", stop => stop.PlannedMinutes)
                .Build(stop => stop.PlannedMinutes < stop.NeededMinutes),
        ];
    }

    private static Sheet Wagons(PickupWork work)
    {
        var dwell = work.WagonDwell();
        var layout = work.Layout == PickupScheme.OddThenEven
            ? new Phrase("I: odd train, then even", "I: непарний, потім парний")
            : new Phrase("II: even train, then odd", "II: парний, потім непарний");
        var sheet = Sheet.OfFigures(
            "wagons",
            new("Local wagons", "Місцеві вагони"),
            ("Best layout", "Найкраща схема прокладання", layout),
            ("Wagon-hours a day", "Вагоно-годин на добу", dwell?.WagonHours),
            ("Dwell of a wagon, h", "Простій вагона, год", dwell?.PerWagonH),
            ("Dwell for one cargo operation, h", "Простій на вантажну операцію, год", dwell?.PerOperationH),
            ("Double-operation factor", "Коефіцієнт здвоєних операцій", dwell?.DoubleOperationFactor));
        return dwell is null
            ? sheet with { Note = new("Dwell needs pick-up trains in the timetable.", "Для простою потрібні збірні поїзди в розкладі.") }
            : sheet;
    }

    private static Sheet Humps(LineDay day, TrainSize size) =>
        new SheetOf<Hump>("humps", new("Humps", "Сортувальні гірки"), Hump.On(day, size))
            .Column("Station", "Станція", hump => day.Railway.NameOf(hump.Station))
            .Column("Approach, min", "Заїзд, хв", hump => hump.Approach)
            .Column("Push", "Насув", hump => hump.Push)
            .Column("Roll", "Розпуск", hump => hump.Roll)
            .Column("Trim", "Осаджування", hump => hump.Trim)
            .Column("Interval, min", "Гірковий інтервал, хв", hump => hump.Interval)
            .Column("Wagons a day", "Вагонів на добу", hump => hump.WagonsPerDay)
            .Column("Trains to sort", "Поїздів у розформування", hump => hump.Arriving)
            .Column("Too close", "Надто щільно", hump => hump.TooClose)
            .Build(
                hump => hump.TooClose > 0 || hump.Arriving * size.Wagons > hump.WagonsPerDay,
                new(
                    "A station has a hump if stations.csv gives it a hump_ figure.",
                    "Станція має гірку, якщо в stations.csv для неї задано показник hump_."));
}
