using DispatchHub.Core;
using DispatchHub.Planning.Capacity;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;

namespace DispatchHub.Planning.Studies;

/// <summary>What came of laying paths, or of building a variant graph.</summary>
internal static class PathStudy
{
    public static Study Of(Plan plan, RailwayNorms norms)
    {
        var name = norms.Railway.Name(plan.Route);
        var missing = plan.Outcomes.Where(outcome => outcome.PairsMissing > 0).Select(outcome => Why(outcome, plan.Route, norms)).ToList();
        var sheet = new SheetOf<OrderOutcome>("laid", new($"Paths laid: {name}", $"Прокладені нитки: {name}"), plan.Outcomes)
            .Column("Category", "Категорія", outcome => outcome.Order.Category.Name)
            .Column("Pairs asked for", "Замовлено пар", outcome => outcome.Order.Pairs)
            .Column("Laid", "Прокладено", outcome => outcome.PairsLaid)
            .Column("Did not fit", "Не вмістилося", outcome => outcome.PairsMissing)
            .Column("Mean journey, min", "Середній час у дорозі, хв", outcome => outcome.Paths.Average(path => (double?)path.Minutes))
            .Column(
                "On a clear line, min",
                "На вільній лінії, хв",
                outcome => outcome.Paths.Average(path => (double?)path.Itinerary.FreeRunMinutes))
            .Column("Waits for each train", "Зупинок на поїзд", outcome => outcome.Paths.Average(path => (double?)path.Waits))
            .Build(
                outcome => outcome.PairsMissing > 0,
                missing.Count == 0
                    ? null
                    : new(string.Join('\n', missing.Select(why => why.English)), string.Join('\n', missing.Select(why => why.Ukrainian))));
        return new([sheet, norms.Sources()]);
    }

    public static Study Of(Variant variant, RailwayNorms norms)
    {
        LocalTime? Clock(Instant? time) => time?.InZone(norms.Railway.Zone).TimeOfDay;
        var summary = Sheet.OfFigures(
            "variant",
            new("Variant graph", "Варіантний графік"),
            ("Trains moved", "Перекладено поїздів", variant.Retimings.Count(retiming => retiming.Path is not null)),
            ("Minutes lost", "Втрачено хвилин", variant.Retimings.Sum(retiming => Math.Max(0, retiming.Delay?.TotalMinutes ?? 0))),
            ("Coupled trains", "З’єднаних поїздів", variant.Retimings.Count(retiming => retiming.CoupledBehind is not null)),
            ("Left with no path", "Залишилося без нитки", variant.Retimings.Count(retiming => retiming.Path is null)));
        var trains = new SheetOf<Retiming>("moved", new("Trains moved", "Перекладені поїзди"), variant.Retimings)
            .Column("Train", "Поїзд", retiming => retiming.Planned.Id.Train)
            .Column("Category", "Категорія", retiming => retiming.Planned.Category.Name)
            .Column("Was to leave", "Відправлення за розкладом", retiming => Clock(retiming.Planned.Stays[0].Departure))
            .Column("Leaves", "Відправлення", retiming => Clock(retiming.Path?.Start))
            .Column("Arrives", "Прибуття", retiming => Clock(retiming.Path?.End))
            .Column("Later by, min", "Пізніше на, хв", retiming => retiming.Delay?.TotalMinutes, charted: true)
            .Column("New number", "Новий номер", retiming => retiming.RunsAs?.Train)
            .Column("Coupled behind", "З’єднано з", retiming => retiming.CoupledBehind?.Train)
            .Build(retiming => retiming.Path is null);
        return new([summary, trains, norms.Sources()]);
    }

    private static Phrase Why(OrderOutcome outcome, TrainRoute route, RailwayNorms norms)
    {
        var (kind, count) = (outcome.Order.Category.Name, outcome.PairsMissing);
        var (english, ukrainian) =
            ($"{kind.English}: {count} of {outcome.Order.Pairs} pairs did not fit.", $"{kind.Ukrainian}: не вмістилося пар: {count}.");
        if (outcome.Bottleneck is not { } at)
        {
            return new(
                $"{english} What paths are left would keep a crew on duty too long. Give a station on the way the role technical.",
                $"{ukrainian} На вільних нитках бригада працювала б понад норму. Надайте станції на шляху роль technical.");
        }

        var (blocked, limiting) = (norms.Railway.Name(at.From, at.To), AvailableCapacity.Of(norms, route).MinBy(stretch => stretch.Pairs)!);
        var name = norms.Railway.Name(limiting.Way);
        return new(
            $"{english} No further path gets over {blocked} and into a free track. "
                + $"The limiting stretch, {name}, takes {limiting.Pairs} freight pairs a day by the formula.",
            $"{ukrainian} Жодна нова нитка не проходить перегін {blocked} до вільної колії. "
                + $"Обмежуючий перегін {name} за формулою пропускає вантажних пар: {limiting.Pairs}.");
    }
}
