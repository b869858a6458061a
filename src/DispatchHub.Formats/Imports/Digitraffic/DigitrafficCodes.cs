using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Imports.Digitraffic;

/// <summary>The Finnish railways' kinds of train and causes of delay, as ours. The pairing is model-labelled.</summary>
internal static class DigitrafficCodes
{
    public static Category? CategoryOf(string? trainCategory, string? trainType = null) => trainCategory?.ToLowerInvariant() switch
    {
        "long-distance" => trainType switch
        {
            "S" or "AE" => Category.HighSpeed,
            "IC" or "IC2" or "P" or "PYO" => Category.Fast,
            _ => Category.Passenger,
        },
        "commuter" => Category.Suburban,
        "cargo" => Category.Freight,
        "shunting" => Category.Transfer,
        "locomotive" => Category.LightEngine,
        "on-track machines" or "test drive" => Category.Works,
        _ => null,
    };

    /// <summary>Null for running early, which is no delay and is nobody's fault.</summary>
    /// <param name="code">Such as <c>L</c>, <c>L2</c> or <c>L201</c>. The first two levels decide.</param>
    public static string? CauseOf(string code, Category train) => code.ToUpperInvariant() switch
    {
        ['E', ..] => null,
        ['A', '1', ..] or ['V', '3', ..] => ByUnit(train, "locomotive.running-time", "suburban.running-time"),
        ['A', ..] => "necessity.no-margin",
        ['H', ..] => ByUnit(train, "locomotive.crew-absent", "suburban.crew-absent"),
        ['I', '1', ..] => "other.force-majeure",
        ['I', '3', ..] => "other.interference",
        ['J', ..] or ['K', '4' or '5', ..] => "operations.late-forming",
        ['K', '1', ..] => ByUnit(train, "operations.late-forming", "suburban.late-issue"),
        ['K', '6', ..] => ByUnit(train, "wagon.inspection", "suburban.late-issue"),
        ['K', ..] => ByUnit(train, train.CarriesPeople ? "passenger.coach-detached" : "wagon.detached", "suburban.unit-failure"),
        ['L', '4', ..] => "neighbour.late-handover",
        ['L', '1' or '5' or '6', ..] => "operations.station-hold",
        ['L', ..] => "operations.regulation",
        ['M', ..] => "passenger.operations",
        ['O', '1' or '2', ..] => "other.struck",
        ['O', '3', ..] => "track.collision",
        ['P', ..] => "signalling.equipment",
        ['R', '2', ..] => "track.window-overrun",
        ['R', '3', ..] or ['T', '1' or '2', ..] => "track.speed-restriction",
        ['R', ..] => "track.work-site",
        ['S', '1', ..] => "power.no-voltage",
        ['S', ..] => "power.equipment",
        ['T', ..] => "track.defect",
        ['V', '1' or '4', ..] => "locomotive.late-issue",
        ['V', ..] => "locomotive.failure",
        _ => "other.external",
    };

    private static string ByUnit(Category train, string hauled, string unit) => train == Category.Suburban ? unit : hauled;
}
