namespace DispatchHub.Planning.Norms;

internal enum LineProfile { Level, Hilly, Mountainous }

/// <summary>Running time and energy on electrified lines.</summary>
internal static class ElectricNorms
{
    [Rule("electric.run-time", "Running time at the actual voltage", "textbook 5.9", Gives = "time_min"), Reconstructed]
    [Formula(
        "time = design_run + under_power * (design_voltage / (substation_voltage - voltage_loss) - 1)"), Sample("18, 12, 3000, 3300, 500")]
    public static double RunTime(
        [Positive] double designRunMin, double underPowerMin, [Positive] double designVoltageV, [Positive] double substationVoltageV,
        double voltageLossV)
    {
        Require.That(underPowerMin <= designRunMin, nameof(underPowerMin), "is part of the design run, and cannot be longer");
        Require.That(voltageLossV < substationVoltageV, nameof(voltageLossV), "must be below the substation's voltage");
        return designRunMin + underPowerMin * (designVoltageV / (substationVoltageV - voltageLossV) - 1);
    }

    [Rule("electric.energy", "Specific traction energy", "textbook 5.9", Gives = "energy_kwh_per_train_km"), Uncertain]
    [Formula(
        "energy = (A * easy_share + B) * train_mass / 1000 + C * easy_share + D",
        "easy_share is that of profile elements within 3 per mille of level. A to D depend on the profile and the traction.")]
    [Sample("3600, 0.6, 'level'")]
    public static double Energy([Positive] double trainMassT, [Share] double easyShare, LineProfile profile, bool multipleTraction = false)
    {
        var (a, b, c, d) = (profile, multipleTraction) switch
        {
            (LineProfile.Level, false) => (-20.3, 16.18, 16.92, 27.79),
            (LineProfile.Level, true) => (-24.6, 18.2, 6.09, 23.7),
            (LineProfile.Hilly, false) => (-18.06, 12.17, 11.18, 20.62),
            (LineProfile.Hilly, true) => (-23.6, 14.3, 34.5, 7.1),
            (_, false) => (-38.15, 17.61, 40.5, -0.22),
            (_, true) => (-37.8, 17.5, 43.3, 4.4),
        };
        var energy = (a * easyShare + b) * trainMassT / 1000 + c * easyShare + d;
        Require.That(energy > 0, nameof(easyShare), "is too high for this profile and mass: the formula gives no energy at all");
        return energy;
    }
}
