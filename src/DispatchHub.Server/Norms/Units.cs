namespace DispatchHub.Server.Norms;

/// <summary>The unit of an input or output, which is the end of its name.</summary>
internal static class Units
{
    // An ending comes before any shorter one that it contains.
    private static readonly (string Ending, string Unit)[] Endings =
    [
        ("million_t_per_year", "million t/year"), ("kwh_per_train_km", "kWh/train-km"), ("tonne_km_per_day", "t-km/day"),
        ("pairs_per_day", "pairs/day"), ("trains_per_day", "trains/day"), ("wagons_per_day", "wagons/day"), ("km_per_day", "km/day"),
        ("per_day", "per day"), ("trains_per_h", "trains/h"), ("trains_per_km", "trains/km"), ("trains_per_month", "trains/month"),
        ("trains_per_ten_days", "trains/10 days"), ("wagons_per_month", "wagons/month"), ("min_per_wagon", "min/wagon"),
        ("s_per_kmh", "s per km/h"), ("n_per_kn", "N/kN"), ("n_per_t", "N/t"), ("per_mille", "per mille"), ("consist_h", "consist-h"),
        ("tonne_km", "t-km"), ("train_km", "train-km"), ("wagon_km", "wagon-km"), ("trains_each_way", "trains"),
        ("min", "min"), ("h", "h"), ("hours", "h"), ("days", "days"), ("hhmm", "hh:mm"), ("m", "m"), ("km", "km"), ("kmh", "km/h"),
        ("t", "t"), ("n", "N"), ("kw", "kW"), ("v", "V"), ("percent", "%"),
        ("wagons", "wagons"), ("trains", "trains"), ("engines", "engines"), ("crews", "crews"),
    ];

    /// <summary>Empty for a ratio, a count or a verdict. In <c>wagons_by_stretch</c> the unit comes before the "by".</summary>
    public static string Of(string name) => Ending(name) ?? Ending(name.Split("_by_")[0]) ?? "";

    private static string? Ending(string name) =>
        Endings.FirstOrDefault(each => $"_{name}".EndsWith($"_{each.Ending}", StringComparison.Ordinal)).Unit;
}
