using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>The mass and length of a freight train.</summary>
internal static class TrainNorms
{
    private const double Gravity = 9.81;
    private const int MassStepT = 50;
    private const double StoppingMarginM = 10;
    private static readonly int[] StandardTracksM = [850, 1050, 1250, 1550, 1700, 2100];

    [Rule("train.mass-ruling-grade", "Consist mass on the ruling grade", "paper 3, 2.1-2.3", Gives = "mass_t"), Reconstructed]
    [Formula(
        "mass = (tractive_effort / g - loco_mass * (loco_resistance + grade)) / (wagon_resistance + grade)",
        "g = 9.81. Resistance in N/kN is the same number as per mille: a ratio of 0.0016 is 1.6.")]
    [Sample("500000, 192, 2.5, 1.6, 8")]
    public static double MassOnRulingGrade(
        [Positive] double tractiveEffortN, [Positive] double locoMassT, double locoResistanceNPerKn,
        [Positive] double wagonResistanceNPerKn, double gradePerMille) =>
        Hauled((tractiveEffortN / Gravity - locoMassT * (locoResistanceNPerKn + gradePerMille)) / (wagonResistanceNPerKn + gradePerMille));

    [Rule("train.mass-starting", "Consist mass that can be restarted", "paper 3, 2.4-2.6", Gives = "mass_t")]
    [Sample("680000, 192, 4.8, 12")]
    [Formula(
        "mass = tractive_effort / (g * (starting_resistance + steepest_grade)) - loco_mass",
        "g = 9.81; the effort is that at starting.")]
    public static double MassAtStarting(
        [Positive] double tractiveEffortN, [Positive] double locoMassT, [Positive] double startingResistanceNPerKn,
        double steepestGradePerMille) =>
        Hauled(tractiveEffortN / (Gravity * (startingResistanceNPerKn + steepestGradePerMille)) - locoMassT);

    [Rule("train.mass-norm", "Consist mass norm", "paper 3, 2.1", Gives = "mass_t"), Sample("5099, 3934")]
    [Formula("mass = min(ruling_grade_mass, starting_mass), rounded down to 50 t")]
    public static double MassNorm([Positive] double rulingGradeMassT, [Positive] double startingMassT) =>
        (double)MassStepT * Down(Math.Min(rulingGradeMassT, startingMassT) / MassStepT);

    [Rule("train.length", "Train length", "paper 3, 2.7-2.8"), Reconstructed, Sample("3900, [0.92, 0.08], [70, 130], [15, 20], 33")]
    [Formula("wagons = consist_mass / sum(share * wagon_mass)", "length = wagons * sum(share * wagon_length) + loco_length")]
    public static (double Wagons, double LengthM) Length(
        double consistMassT, [Share] double[] wagonShares, [Positive] double[] wagonMassesT, [Positive] double[] wagonLengthsM,
        double locoLengthM)
    {
        Require.Whole(wagonShares);
        Require.Count(wagonMassesT, wagonShares.Length, "type of wagon");
        Require.Count(wagonLengthsM, wagonShares.Length, "type of wagon");
        var wagons = consistMassT / SumOfProducts(wagonShares, wagonMassesT);
        return (wagons, wagons * SumOfProducts(wagonShares, wagonLengthsM) + locoLengthM);
    }

    [Rule("train.track-length", "Useful track length", "paper 3, 2.9"), Sample("836")]
    [Formula("needed = train_length + 10", "standard = the next of 850, 1050, 1250, 1550, 1700 and, with an economic case, 2100; or none")]
    public static (double NeededM, int? StandardM) TrackLength([Positive] double trainLengthM)
    {
        var needed = trainLengthM + StoppingMarginM;
        return (needed, StandardTracksM.Cast<int?>().FirstOrDefault(standard => standard >= needed));
    }

    [Rule("train.length-norm", "Wagons in a train", "textbook 3.1"), Reconstructed, Sample("3900, 75, 850, 43, 14")]
    [Formula(
        "empty = floor((track_length - loco_length) / wagon_length), where loco_length includes a margin for stopping",
        "loaded = floor(consist_mass / wagon_mass), and no more than fit the track")]
    public static (int LoadedWagons, int EmptyWagons) LengthNorm(
        double consistMassT, [Positive] double wagonMassT, [Positive] double trackLengthM, double locoLengthM,
        [Positive] double wagonLengthM)
    {
        Require.That(locoLengthM <= trackLengthM, nameof(locoLengthM), "is longer than the track");
        var fitting = Down((trackLengthM - locoLengthM) / wagonLengthM);
        return (Math.Min(Down(consistMassT / wagonMassT), fitting), fitting);
    }

    [Rule("train.design-speed", "Balancing speed on the ruling grade", "textbook 7.5.2", Gives = "speed_kmh")]
    [Sample("5200, 3900, 192, 16, 25, 8")]
    [Formula("speed = 3600 * power / (consist_mass * (wagon_resistance + 9.81 * grade) + loco_mass * (loco_resistance + 9.81 * grade))")]
    public static double DesignSpeed(
        [Positive] double powerKw, double consistMassT, [Positive] double locoMassT, double wagonResistanceNPerT,
        [Positive] double locoResistanceNPerT, double gradePerMille) =>
        3600 * powerKw
        / (consistMassT * (wagonResistanceNPerT + Gravity * gradePerMille) + locoMassT * (locoResistanceNPerT + Gravity * gradePerMille));

    [Rule("train.averages", "Mean train mass and consist", "textbook 7.5.2"), Sample("12000, 43200000, 27000000, 660000")]
    [Formula("gross_mass = gross_tonne_km / train_km", "net_mass = net_tonne_km / train_km", "wagons = wagon_km / train_km")]
    public static (double GrossMassT, double NetMassT, double Wagons) Averages(
        [Positive] double trainKm, double grossTonneKm, double netTonneKm, double wagonKm)
    {
        Require.That(netTonneKm <= grossTonneKm, nameof(netTonneKm), "cannot be more than the gross");
        return (grossTonneKm / trainKm, netTonneKm / trainKm, wagonKm / trainKm);
    }

    private static double Hauled(double massT)
    {
        Require.That(massT > 0, "tractiveEffortN", "is too little to move the locomotive itself on this grade");
        return massT;
    }
}
