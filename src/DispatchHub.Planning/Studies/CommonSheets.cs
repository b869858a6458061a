using System.Globalization;
using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Studies;

/// <summary>What the studies share.</summary>
internal static class CommonSheets
{
    /// <summary>Says where each norm came from. Ask for it last, when the others have asked for theirs.</summary>
    public static Sheet Sources(this RailwayNorms norms) =>
        new SheetOf<NormInUse>("norms", new("Norms used", "Використані нормативи"), norms.InUse)
            .Column("Norm", "Норматив", norm => norm.Parameter.Name)
            .Column("Category", "Категорія", norm => norm.Category?.Name)
            .Column(
                "Value",
                "Значення",
                norm => norm.Least == norm.Most ? Value(norm, norm.Least) : $"{Value(norm, norm.Least)}–{Value(norm, norm.Most)}")
            .Column("Source", "Джерело", norm => norm.Basis.Words())
            .Column("Set it with", "Де задати", norm => norm.Parameter.Id)
            .Build();

    public static string Name(this Railway railway, string from, string to) => $"{railway.NameOf(from)} – {railway.NameOf(to)}";

    public static string Name(this Railway railway, TrainRoute route) => railway.Name(route.Stations[0], route.Stations[^1]);

    public static Phrase Name(this ReportGroup group) => group switch
    {
        ReportGroup.Passenger => new("Passenger", "Пасажирські"),
        ReportGroup.Suburban => new("Suburban", "Приміські"),
        ReportGroup.Freight => new("Freight", "Вантажні"),
        _ => new("Transfer", "Передавальні"),
    };

    public static Phrase Direction(bool odd) => odd ? new("odd", "непарний") : new("even", "парний");

    private static string Value(NormInUse norm, double value) =>
        norm.Parameter.Words.Count > 0 ? norm.Parameter.Words[(int)value] : Math.Round(value, 2).ToString(CultureInfo.InvariantCulture);
}
