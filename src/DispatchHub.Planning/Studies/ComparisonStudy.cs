using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Comparing;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Studies;

/// <summary>The comparison sheet (порівняльна відомість) of two graphs: two timetables, or plan and fact.</summary>
internal sealed class ComparisonStudy(GraphFigures first, Phrase firstName, GraphFigures second, Phrase secondName)
{
    /// <summary>Only the runs that have actual times are counted, on both sides.</summary>
    public static Study OfPlanAndFact(LineDay executed)
    {
        var planned = new LineDay(executed.Norms, executed.Route, executed.Date, executed.Runs, executed: false);
        return new ComparisonStudy(new(planned), new("Plan", "План"), new(executed), new("Fact", "Факт")).Build();
    }

    public static Study OfTimetables(LineDay present, LineDay other) =>
        new ComparisonStudy(new(present), new("This", "Цей"), new(other), new("Other", "Інший")).Build();

    private Study Build() => new(
    [
        Part("volume", new("Volume", "Обсяг роботи"), Enum.GetValues<ReportGroup>().SelectMany(Volume)),
        Part("passenger", new("Passenger and suburban trains", "Пасажирські та приміські поїзди"), Passenger(kind => kind.CarriesPeople)),
        Part("freight", new("Freight trains", "Вантажні поїзди"), Freight(IsGoods)),
        Part(
            "through-freight",
            new("Freight without pick-up and transfer trains", "Вантажні без збірних і передавальних"),
            Freight(IsThroughGoods)),
        Part("times", new("Technical stops and running times", "Технічні стоянки й часи ходу"), Times(kind => kind.Group is not null)),
        Part("speeds", new("Line by permitted speed, km", "Довжина лінії за дозволеною швидкістю, км"), Speeds()),
        Part("lines", new("Freight by kind of line", "Вантажний рух за видами ліній"), ByLine()),
    ]);

    private static bool IsGoods(Category kind) => kind.Group is ReportGroup.Freight or ReportGroup.Transfer;

    private static bool IsThroughGoods(Category kind) => kind.Group is ReportGroup.Freight && kind != Category.PickUp;

    private static double? Per100Km(double amount, double km) => km > 0 ? 100 * amount / km : null;

    private static Line[] Volume(ReportGroup group)
    {
        var (english, ukrainian) = group.Name();
        bool Counts(Category kind) => kind.Group == group;
        return
        [
            new($"{english}: trains", $"{ukrainian}: поїздів", graph => graph.Work(Counts).Trains),
            new($"{english}: train-km", $"{ukrainian}: поїздо-км", graph => graph.Work(Counts).Km),
            new($"{english}: train-hours", $"{ukrainian}: поїздо-годин", graph => graph.Work(Counts).Hours),
        ];
    }

    private static Line[] Passenger(Func<Category, bool> kind) =>
    [
        new("Technical speed, km/h", "Технічна швидкість, км/год", graph => graph.Work(kind).TechnicalSpeed),
        new("Route speed, km/h", "Маршрутна швидкість, км/год", graph => graph.Work(kind).RouteSpeed),
        new("Stops in 100 km", "Зупинок на 100 км", graph => graph.Work(kind) is var work ? Per100Km(work.Stops, work.Km) : null),
        new(
            "Standing in 100 km, min",
            "Стоянок на 100 км, хв",
            graph => graph.Work(kind) is var work ? Per100Km(60 * (work.Hours - work.MovingHours), work.Km) : null),
    ];

    private static Line[] Freight(Func<Category, bool> kind) =>
    [
        .. Passenger(kind),
        new("Sectional speed, km/h", "Дільнична швидкість, км/год", graph => graph.Work(kind).SectionalSpeed),
        new(
            "Transit dwell, min",
            "Простій транзитних поїздів, хв",
            graph => graph.TechnicalStops(kind).Average(minutes => (double?)minutes)),
        new("Thousand gross tonne-km", "Тис. тонно-км брутто", graph => graph.GrossTonneKm(kind) / 1000),
    ];

    private static Line[] Times(Func<Category, bool> kind) =>
    [
        new(
            "Technical stops in 100 km",
            "Технічних стоянок на 100 км",
            graph => Per100Km(graph.TechnicalStops(kind).Count, graph.Work(kind).Km)),
        new("Their minutes in 100 km", "Їхній час на 100 км, хв", graph => Per100Km(graph.TechnicalStops(kind).Sum(), graph.Work(kind).Km)),
        new("Running by the norms, h", "Час ходу за нормами, год", graph => graph.RunningTimes(kind).Calculated / 60),
        new("Running on the graph, h", "Час ходу на графіку, год", graph => graph.RunningTimes(kind).Adopted / 60),
        new(
            "Margin, %",
            "Запас, %",
            graph => graph.RunningTimes(kind) is ( > 0 and var norm, var adopted) ? 100 * (adopted - norm) / norm : null),
        new("Freight engines' daily run, km", "Добовий пробіг вантажних локомотивів, км", graph => graph.FreightDailyRun),
    ];

    private static IEnumerable<Line> ByLine() =>
        new (string English, string Ukrainian, Func<GraphFigures, Stretch, bool> On)[]
        {
            ("Single track", "Одноколійні", (_, stretch) => stretch.IsSingleTrack),
            ("Double track", "Двоколійні", (_, stretch) => !stretch.IsSingleTrack),
            ("Electric", "Електротяга", (graph, stretch) => graph.IsElectrified(stretch)),
            ("Diesel", "Теплотяга", (graph, stretch) => !graph.IsElectrified(stretch)),
        }.SelectMany(kind => new Line[]
        {
            new($"{kind.English}: train-km", $"{kind.Ukrainian}: поїздо-км", graph => graph.Work(IsGoods, way => kind.On(graph, way)).Km),
            new(
                $"{kind.English}: train-hours",
                $"{kind.Ukrainian}: поїздо-годин",
                graph => graph.Work(IsGoods, way => kind.On(graph, way)).Hours),
            new(
                $"{kind.English}: sectional speed",
                $"{kind.Ukrainian}: дільнична швидкість",
                graph => graph.Work(IsGoods, way => kind.On(graph, way)).SectionalSpeed),
        });

    private IEnumerable<Line> Speeds() =>
        first.KmBySpeed().Keys.Union(second.KmBySpeed().Keys).Order()
            .Select(speed => new Line($"{speed} km/h", $"{speed} км/год", graph => graph.KmBySpeed().GetValueOrDefault(speed)));

    /// <summary>A figure that neither graph has is left out.</summary>
    private Sheet Part(string id, Phrase title, IEnumerable<Line> lines) =>
        new SheetOf<(Line Line, double? First, double? Second)>(
                id, title,
                lines.Select(line => (line, First: line.Of(first), Second: line.Of(second)))
                    .Where(row => (row.First ?? 0, row.Second ?? 0) != (0, 0)))
            .Column("Figure", "Показник", row => new Phrase(row.Line.English, row.Line.Ukrainian))
            .Column(firstName.English, firstName.Ukrainian, row => row.First)
            .Column(secondName.English, secondName.Ukrainian, row => row.Second)
            .Column("Change", "Зміна", row => row.Second - row.First)
            .Column("Change, %", "Зміна, %", row => 100 * (row.Second - row.First) / Math.Abs(row.First ?? 0), charted: true)
            .Build();

    private sealed record Line(string English, string Ukrainian, Func<GraphFigures, double?> Of);
}
