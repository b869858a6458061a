using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>One station's work with one type of wagon.</summary>
internal sealed record CargoWork(string WagonType, double LoadedWagonsPerDay, double UnloadedWagonsPerDay)
{
    internal double Balance => UnloadedWagonsPerDay - LoadedWagonsPerDay;
}

/// <summary>The wagons that are loaded and unloaded along a section.</summary>
internal static class LocalWorkNorms
{
    [Rule("local.empty-balance", "Empty wagon balance", "textbook 6.2")]
    [Sample("[{'wagon_type': 'covered', 'loaded_wagons_per_day': 6, 'unloaded_wagons_per_day': 8}, "
        + "{'wagon_type': 'open', 'loaded_wagons_per_day': 18, 'unloaded_wagons_per_day': 8}]")]
    [Formula(
        "balance = unloaded - loaded, for each station and wagon type",
        "Surplus and shortage add up the rows without netting; the balance by type is netted over the section.",
        "detached = unloaded + shortage; attached = loaded + surplus")]
    public static (
        double LoadedWagonsPerDay, double UnloadedWagonsPerDay, double SurplusWagonsPerDay, double ShortageWagonsPerDay,
        Dictionary<string, double> BalanceByTypeWagonsPerDay, double DetachedWagonsPerDay, double AttachedWagonsPerDay)
        EmptyBalance(CargoWork[] rows)
    {
        var (loaded, unloaded) = (rows.Sum(row => row.LoadedWagonsPerDay), rows.Sum(row => row.UnloadedWagonsPerDay));
        var (surplus, shortage) = (rows.Sum(row => Math.Max(0, row.Balance)), rows.Sum(row => Math.Max(0, -row.Balance)));
        var byType = rows
            .AggregateBy(row => row.WagonType, 0.0, (balance, row) => balance + row.Balance, StringComparer.OrdinalIgnoreCase)
            .ToDictionary();
        return (loaded, unloaded, surplus, shortage, byType, unloaded + shortage, loaded + surplus);
    }

    [Rule("local.stretch-flow", "Local wagons by stretch", "textbook 6.2"), Reconstructed, Sample("[5, 2, 4, 3, 5], [5, 3, 12, 3, 11]")]
    [Formula("first stretch = all the wagons to be detached", "next stretch = previous - detached + attached; stations in running order")]
    public static (double[] LoadedWagonsByStretch, double MaxLoadedWagons) StretchFlow(
        double[] detachedLoadedWagons, double[] attachedLoadedWagons)
    {
        Require.Count(attachedLoadedWagons, detachedLoadedWagons.Length, "station");
        List<double> wagons = [detachedLoadedWagons.Sum()];
        foreach (var (detached, attached) in detachedLoadedWagons.Zip(attachedLoadedWagons))
            wagons.Add(wagons[^1] - detached + attached);
        return ([.. wagons], wagons.Max());
    }

    [Rule("local.block-train-plan", "Loading calendar", "textbook 6.3"), Sample("31, 55")]
    [Formula("trains_per_month = ceil(days_in_month * wagons_per_day / wagons_per_train)", "trains_per_ten_days = ceil(that / 3)")]
    public static (double WagonsPerMonth, int TrainsPerMonth, int TrainsPerTenDays) BlockTrainPlan(
        double wagonsPerDay, [Positive] double wagonsPerTrain, [Positive] int daysInMonth = 30)
    {
        Require.That(daysInMonth <= 31, nameof(daysInMonth), "cannot be more than 31");
        var wagons = daysInMonth * wagonsPerDay;
        return (wagons, Up(wagons / wagonsPerTrain), Up(wagons / wagonsPerTrain / 3));
    }

    [Rule("local.wagon-dwell", "Local wagon dwell", "textbook 6.4"), Sample("[12, 20, 7], [6, 10, 8], 24, 20, 14")]
    [Formula(
        "wagon_hours = sum(present * hours) over the day", "per_wagon = wagon_hours / local",
        "per_operation = wagon_hours / (loaded + unloaded)", "double_operation_factor = (loaded + unloaded) / local")]
    public static (double WagonHours, double PerWagonH, double PerOperationH, double DoubleOperationFactor) WagonDwell(
        double[] presentWagons, double[] presentH, [Positive] double localWagonsPerDay, double loadedWagonsPerDay,
        double unloadedWagonsPerDay)
    {
        Require.Count(presentH, presentWagons.Length, "group of wagons");
        var operations = loadedWagonsPerDay + unloadedWagonsPerDay;
        Require.That(operations > 0, nameof(loadedWagonsPerDay), "some wagons must be loaded or unloaded");
        var wagonHours = SumOfProducts(presentWagons, presentH);
        return (wagonHours, wagonHours / localWagonsPerDay, wagonHours / operations, operations / localWagonsPerDay);
    }
}
