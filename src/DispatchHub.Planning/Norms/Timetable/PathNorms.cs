using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

internal enum PathRegularity { Core, Optional, Extra }

/// <summary>How far apart to lay paths, and with what reserve.</summary>
internal static class PathNorms
{
    [Rule("path.passenger-reserve", "Recovery time of a passenger path", "textbook 5.3.1"), Reconstructed, Sample("1200, 75, 15, 5")]
    [Formula("reserve = (length / route_speed - route_minimum) / route_minimum * part_minimum", "planned = part_minimum + reserve")]
    public static (double ReserveH, double PlannedH, bool Reachable) PassengerReserve(
        [Positive] double lengthKm, [Positive] double routeSpeedKmh, [Positive] double routeMinimumH, double partMinimumH)
    {
        Require.That(partMinimumH <= routeMinimumH, nameof(partMinimumH), "cannot be longer than the whole route's minimum");
        var reserve = (lengthKm / routeSpeedKmh - routeMinimumH) / routeMinimumH * partMinimumH;
        return (reserve, partMinimumH + reserve, AtMost(0, reserve));
    }

    [Rule("path.passenger-spacing", "Useful gaps between passenger trains", "textbook 5.4.2"), Sample("12, 18, 3, 42, 4, 4")]
    [Formula(
        "Single track, opposing trains: a multiple of step = period + station_interval, or else one_freight",
        "one_freight = passenger_run + freight_run + 2 * station_interval; so too on double track without automatic block",
        "auto_block = freight_run - passenger_run + following_arrival + following_departure")]
    public static (double StepMin, double OneFreightMin, double AutoBlockMin) PassengerSpacing(
        [Positive] double passengerRunMin, [Positive] double freightRunMin, double stationIntervalMin, double periodMin,
        double followingArrivalMin, double followingDepartureMin) =>
        (periodMin + stationIntervalMin,
            passengerRunMin + freightRunMin + 2 * stationIntervalMin,
            freightRunMin - passengerRunMin + followingArrivalMin + followingDepartureMin);

    [Rule("path.single-track", "Freight spacing on single track", "textbook 5.4.1"), Sample("900, 16, 45")]
    [Formula("spacing = free time on the limiting stretch / through trains still to lay; it fits if above the period")]
    public static (double SpacingMin, bool Fits) SingleTrackSpacing(
        double freeMin, [Positive] double trainsToLay, [Positive] double periodMin) =>
        (freeMin / trainsToLay, !AtMost(freeMin / trainsToLay, periodMin));

    [Rule("path.merged-stretches", "Longest period of merged stretches", "textbook 5.4.3", Gives = "longest_period_min"), Reconstructed]
    [Formula("longest_period = (1440 - sum((displacement - 1) * pairs) * period) / freight, over passenger and pick-up trains")]
    [Sample("45, 18, 5, 1.4, 2, 2.6")]
    public static double MergedPeriod(
        [Positive] double periodMin, [Positive] double freightPairsPerDay, double passengerPairsPerDay, double passengerDisplacement,
        double pickupPairsPerDay, double pickupDisplacement)
    {
        var takenMin = ((passengerDisplacement - 1) * passengerPairsPerDay + (pickupDisplacement - 1) * pickupPairsPerDay) * periodMin;
        Require.That(takenMin < DayMin, nameof(passengerPairsPerDay), "passenger and pick-up trains take the whole day");
        return (DayMin - takenMin) / freightPairsPerDay;
    }

    [Rule("path.double-track", "Freight spacing on double track", "textbook 5.4.2", Gives = "spacing_min"), Reconstructed]
    [Sample("420, 60")]
    [Formula("spacing = (1440 - fixed) / freight, where fixed is the time taken by fixed paths and windows")]
    public static double DoubleTrackSpacing(double fixedMin, [Positive] double freightTrainsPerDay)
    {
        Require.That(fixedMin < DayMin, nameof(fixedMin), "must be shorter than the day's 1440 minutes");
        return (DayMin - fixedMin) / freightTrainsPerDay;
    }

    [Rule("path.junction", "Spacing of trains for sorting", "textbook 5.5", Gives = "spacing_min"), Reconstructed, Sample("24.4, 55, 2")]
    [Formula("spacing >= max(hump_interval, inspection / crews)")]
    public static double JunctionSpacing(double humpIntervalMin, double inspectionMin, [Positive] int crews) =>
        Math.Max(humpIntervalMin, inspectionMin / crews);

    [Rule("path.dedicated", "Class of a path by its use", "textbook 5.8", Gives = "regularity"), Sample("0.55")]
    [Formula("core: used on 70 % of days or more; extra: 40 % or less; optional: between")]
    public static PathRegularity Regularity([Share] double usedShare) =>
        usedShare switch { >= 0.7 => PathRegularity.Core, > 0.4 => PathRegularity.Optional, _ => PathRegularity.Extra };
}
