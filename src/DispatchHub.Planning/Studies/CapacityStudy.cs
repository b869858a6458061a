using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Capacity;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Studies;

/// <summary>What a route can take, what the timetable asks of it, and what the recorded runs show.</summary>
internal static class CapacityStudy
{
    public static Study Of(LineDay day, LineDay? executed)
    {
        var capacities = AvailableCapacity.Of(day.Norms, day.Route);
        var loads = capacities.Select(capacity => StretchLoad.Of(capacity, day)).ToList();
        var limiting = loads.MinBy(load => (load.Capacity.Pairs, -load.Capacity.Period, -load.Equivalent))!;
        var quickest = day.Runs.Select(run => run.Category).Where(kind => kind.CarriesPeople).MinBy(kind => kind.Rank)
            ?? Category.Passenger;
        var stairways = Stairways(day, limiting.Capacity.Way.Stretches[0], quickest);
        List<Sheet> sheets =
            [Summary(day, limiting, loads), GraphType(day, limiting, capacities), Stretches(day, loads), Headways(day, quickest)];
        if (executed is not null)
            sheets.Add(Flow(executed, capacities));
        return new([.. sheets, day.Norms.Sources()]) { Diagrams = [stairways] };
    }

    private static Sheet Summary(LineDay day, StretchLoad limiting, List<StretchLoad> loads)
    {
        var room = loads.Min(load => load.FreightRoom);
        return Sheet.OfFigures(
            "capacity",
            new("Capacity", "Пропускна спроможність"),
            ("Limiting stretch", "Обмежуючий перегін", day.Railway.Name(limiting.Capacity.Way)),
            ("Period, min", "Період графіка, хв", limiting.Capacity.Period),
            ("Available, pairs a day", "Наявна, пар на добу", limiting.Capacity.Pairs),
            ("Required there, pairs a day", "Потрібна на ньому, пар на добу", limiting.Required),
            ("Enough on every stretch", "Достатня на всіх перегонах", loads.TrueForAll(load => load.Required <= load.Capacity.Pairs)),
            ("Freight pairs that fit beside the other trains", "Вантажних пар поряд з іншими поїздами", room),
            ("Carrying capacity, million t a year", "Провізна спроможність, млн т на рік", limiting.Carrying(room, day.Norms)),
            ("Carried by this timetable, million t a year", "Перевозить цей розклад, млн т на рік",
                limiting.Carrying(limiting.Pairs.GetValueOrDefault(Category.Freight), day.Norms)));
    }

    private static Sheet GraphType(LineDay day, StretchLoad load, IReadOnlyList<StretchCapacity> capacities)
    {
        var trains = load.Odd + load.Even;
        var speeds = load.Pairs.Keys.DistinctBy(kind => day.Norms.Running(load.Capacity.Way.Stretches[0], kind).Whole).Count();
        var type = trains == 0
            ? default((bool Parallel, bool Paired, PacketUse Packets, bool Maximum)?)
            : GraphNorms.Classify(load.Capacity.MainTracks, load.Odd, load.Even, load.InPackets, speeds, Math.Max(1, load.Capacity.Pairs));
        return Sheet.OfFigures(
            "type",
            new("Graph type", "Тип графіка"),
            ("Tracks", "Колійність", (capacities.Min(each => each.MainTracks), capacities.Max(each => each.MainTracks)) switch
            {
                (1, 1) => new Phrase("single", "одноколійний"),
                (1, _) => new("part single, part double", "одноколійно-двоколійний"),
                (2, 2) => new("double", "двоколійний"),
                _ => new("multiple", "багатоколійний"),
            }),
            ("Parallel", "Паралельний", type?.Parallel),
            ("Paired", "Парний", type?.Paired),
            ("Maximum", "Максимальний", type?.Maximum),
            ("Unpairedness", "Коефіцієнт непарності", trains > 0 ? GraphNorms.Imbalance(load.Odd, load.Even) : null),
            ("Share of trains in packets", "Коефіцієнт пакетності", trains > 0 ? GraphNorms.PacketShare(load.InPackets, trains) : null),
            ("Non-identity of stretches", "Неідентичність перегонів", GraphNorms.NonIdentity(
                [.. capacities.Select(each => each.OddMinutes + each.EvenMinutes)])));
    }

    private static Sheet Stretches(LineDay day, List<StretchLoad> loads) =>
        new SheetOf<StretchLoad>("stretches", new("Stretches, pairs a day", "Перегони, пар на добу"), loads)
            .Column("Stretch", "Перегін", load => day.Railway.Name(load.Capacity.Way))
            .Column("Tracks", "Колій", load => load.Capacity.MainTracks)
            .Column("Odd, min", "Непарний, хв", load => load.Capacity.OddMinutes)
            .Column("Even, min", "Парний, хв", load => load.Capacity.EvenMinutes)
            .Column("Period, min", "Період, хв", load => load.Capacity.Period)
            .Column("Available", "Наявна", load => load.Capacity.Pairs, charted: true)
            .Column("Required", "Потрібна", load => load.Required, charted: true)
            .Column("Used, %", "Заповнення, %", load => 100 * load.Utilisation)
            .Build(load => load.Required > load.Capacity.Pairs);

    private static Sheet Headways(LineDay day, Category quickest)
    {
        double Behind(Stretch stretch, Category leader, Category follower) =>
            Stairway.Of(day.Norms, stretch, leader).HeadwayFor(Stairway.Of(day.Norms, stretch, follower));
        var (english, ukrainian) = quickest.Name;
        return new SheetOf<Stretch>(
            "headways", new("Least headways by blocking time, min", "Найменші інтервали за часом зайняття, хв"), day.Route.Stretches)
            .Column("Stretch", "Перегін", stretch => day.Railway.Name(stretch.From, stretch.To))
            .Column("Blocks", "Блок-ділянок", stretch => day.Norms.BlocksKm(stretch).Count)
            .Column("Freight, then freight", "Вантажний, далі вантажний", stretch => Behind(stretch, Category.Freight, Category.Freight))
            .Column($"Freight, then {english}", $"Вантажний, далі {ukrainian}", stretch => Behind(stretch, Category.Freight, quickest))
            .Column($"Freight behind {english}", $"Вантажний, попереду {ukrainian}", stretch => Behind(stretch, quickest, Category.Freight))
            .Build();
    }

    private static Diagram Stairways(LineDay day, Stretch stretch, Category quickest)
    {
        List<Bar> bars = [];
        var (start, leader) = (0.0, (Stairway?)null);
        foreach (var train in new[] { Category.Freight, quickest, Category.Freight }.Select(kind => Stairway.Of(day.Norms, stretch, kind)))
        {
            (start, leader) = (start + leader?.HeadwayFor(train) ?? 0, train);
            bars.AddRange(train.Holds.Select((hold, block) =>
                new Bar(block, start + hold.BeginMin, start + hold.EndMin, train.Category.Id, train.Category.Name, train.Category.Name)));
        }

        var name = day.Railway.Name(stretch.From, stretch.To);
        var title = new Phrase($"Blocking-time stairways: {name}", $"Час зайняття блок-ділянок: {name}");
        return new(
            "stairways",
            title,
            [.. day.Norms.BlocksKm(stretch).Select((_, i) => $"{i + 1}")],
            bars.Max(bar => bar.End),
            bars);
    }

    private static Sheet Flow(LineDay executed, IReadOnlyList<StretchCapacity> capacities) =>
        new SheetOf<RecordedFlow>("flow", new("Recorded flow", "Фактичний потік поїздів"), RecordedFlow.Of(executed, capacities))
            .Column("Stretch", "Перегін", flow => executed.Railway.Name(flow.Stretch.From, flow.Stretch.To))
            .Column("Trains", "Поїздів", flow => flow.Trains)
            .Column("An hour", "За годину", flow => flow.PerHour)
            .Column("In 100 km", "На 100 км", flow => 100 * flow.PerKm)
            .Column("km/h", "км/год", flow => flow.SpeedKmh)
            .Column("Load level", "Рівень завантаження", flow => flow.LoadLevel, charted: true)
            .Column("Slow trains", "Повільніших за план", flow => flow.Slow)
            .Column("Usual overrun, min", "Типове перевищення, хв", flow => flow.Overrun)
            .Column("Norm met", "Норму дотримано", flow => !flow.MissesNorm)
            .Build(flow => flow.MissesNorm);
}
