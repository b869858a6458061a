using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Required capacity: how many trains the traffic needs, and how much they carry.</summary>
internal static class DemandNorms
{
    [Rule("capacity.equivalent-trains", "Equivalent trains", "textbook 4.2.5", Gives = "equivalent_pairs_per_day")]
    [Sample("24, 5, 1.4, 2, 2.6")]
    [Formula("equivalent = freight + sum(displacement * pairs) over passenger, pick-up, suburban and express freight trains")]
    public static double EquivalentTrains(
        double freightPairsPerDay, double passengerPairsPerDay, double passengerDisplacement, double pickupPairsPerDay,
        double pickupDisplacement, double suburbanPairsPerDay = 0, double suburbanDisplacement = 1, double expressPairsPerDay = 0,
        double expressDisplacement = 1) =>
        freightPairsPerDay + passengerPairsPerDay * passengerDisplacement + pickupPairsPerDay * pickupDisplacement
        + suburbanPairsPerDay * suburbanDisplacement + expressPairsPerDay * expressDisplacement;

    [Rule("capacity.required", "Required capacity", "textbook 4.2.5"), Sample("34, 0.85, 60, 0.95")]
    [Formula(
        "required = ceil(equivalent / (permitted_utilisation * reliability * (1 - window/1440)))",
        "available_needed = ceil(equivalent / permitted_utilisation)",
        "Compare available capacity with the second: it has had the window and reliability taken off already.")]
    public static (int RequiredPairsPerDay, int AvailableNeededPairsPerDay) Required(
        double equivalentPairsPerDay, [Positive, Share] double permittedUtilisation, double windowMin, [Positive, Share] double reliability)
    {
        var needed = equivalentPairsPerDay / permittedUtilisation;
        return (Up(needed * DayMin / CapacityNorms.TimeBudget(windowMin, reliability)), Up(needed));
    }

    [Rule("capacity.required-peak", "Required capacity in the peak", "paper 1, 4.2"), Sample("12, 2, 11, 1.9, 2.7")]
    [Formula("required = ceil((freight + pickup) * fluctuation + passenger * passenger_displacement + pickup * (pickup_displacement - 1))")]
    public static (double UnroundedPairsPerDay, int RequiredPairsPerDay) RequiredAtPeak(
        double freightPairsPerDay, double pickupPairsPerDay, double passengerPairsPerDay, double passengerDisplacement,
        [Positive] double pickupDisplacement, [Positive] double fluctuationFactor = 1.2)
    {
        var pairs = (freightPairsPerDay + pickupPairsPerDay) * fluctuationFactor + passengerPairsPerDay * passengerDisplacement
            + pickupPairsPerDay * (pickupDisplacement - 1);
        return (pairs, Up(pairs));
    }

    [Rule("carrying.annual", "Carrying capacity, one direction", "textbook 4.3", Gives = "net_million_t_per_year")]
    [Formula("net = 365 * sum(trains * gross_train_mass * net_to_gross) / (1e6 * monthly_unevenness), over the kinds of freight train")]
    [Sample("[18, 2], [3600, 3000], [0.7, 0.7], 1.1")]
    public static double AnnualCarrying(
        double[] trainsPerDay, [Positive] double[] grossTrainMassT, [Share] double[] netToGross, [Positive] double monthlyUnevenness)
    {
        Require.Count(grossTrainMassT, trainsPerDay.Length, "kind of train");
        Require.Count(netToGross, trainsPerDay.Length, "kind of train");
        return 365 * trainsPerDay.Select((trains, i) => trains * grossTrainMassT[i] * netToGross[i]).Sum() / (1e6 * monthlyUnevenness);
    }

    [Rule("carrying.trains-needed", "Trains for a tonnage", "textbook 4.3", Gives = "trains_per_day"), Sample("16.5, 3600, 0.7, 1.1")]
    [Formula("trains = ceil(net * 1e6 * monthly_unevenness / (365 * gross_train_mass * net_to_gross))")]
    public static int TrainsNeeded(
        double netMillionTPerYear, [Positive] double grossTrainMassT, [Positive, Share] double netToGross,
        [Positive] double monthlyUnevenness) =>
        Up(netMillionTPerYear * 1e6 * monthlyUnevenness / (365 * grossTrainMassT * netToGross));

    [Rule("carrying.net-ratio", "Net-to-gross ratio", "textbook 4.3", Gives = "net_to_gross"), Sample("56, 24")]
    [Formula("net_to_gross = wagon_net / (wagon_net + wagon_tare)")]
    public static double NetRatio(double wagonNetT, [Positive] double wagonTareT) => wagonNetT / (wagonNetT + wagonTareT);
}
