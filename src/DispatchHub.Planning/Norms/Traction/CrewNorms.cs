using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Crews' hours, rest and numbers.</summary>
internal static class CrewNorms
{
    public const double UsualDutyH = 8;
    public const double LongestDutyH = 12;

    [Rule("crew.continuous-work", "Unbroken duty limit", "textbook 7.6.3"), Sample("6.2, 1.25")]
    [Formula("en_route <= continuous_limit - preparation_and_closing", "The limit is normally 7-8 h, and never above 12 h.")]
    public static (double AllowedEnRouteH, double SpareH, bool Fits) ContinuousWork(
        double enRouteH, double preparationAndClosingH, [Positive] double continuousLimitH = UsualDutyH)
    {
        var allowed = Lawful(continuousLimitH) - preparationAndClosingH;
        return (allowed, allowed - enRouteH, AtMost(enRouteH, allowed));
    }

    [Rule("crew.rest", "Rest at the turnaround point", "textbook 7.6.3"), Sample("5, 9.5")]
    [Formula("Rest is due if outward_duty >= 4 h, or round_trip > continuous_limit.", "least_rest = outward_duty / 2")]
    public static (bool RestDue, double LeastRestH) Rest(
        double outwardDutyH, double roundTripH, [Positive] double continuousLimitH = UsualDutyH)
    {
        var due = !AtMost(roundTripH, Lawful(continuousLimitH)) || AtMost(4, outwardDutyH);
        return (due, due ? outwardDutyH / 2 : 0);
    }

    [Rule("crew.section-length", "Longest crew section", "textbook 7.6.3"), Sample("40, 0.75, 1, 0.5")]
    [Formula(
        "with_rest = sectional_speed * (continuous_limit - before - turnaround)",
        "without_rest = sectional_speed * (continuous_limit - before - turnaround - after) / 2")]
    public static (double WithRestKm, double WithoutRestKm) SectionLength(
        [Positive] double sectionalSpeedKmh, double beforeH, double turnaroundH, double afterH,
        [Positive] double continuousLimitH = UsualDutyH)
    {
        var outward = Lawful(continuousLimitH) - beforeH - turnaroundH;
        Require.That(outward > 0, nameof(continuousLimitH), "leaves no time for running after the work at both ends");
        return (sectionalSpeedKmh * outward, sectionalSpeedKmh * Math.Max(0, outward - afterH) / 2);
    }

    [Rule("crew.ready-time", "Earliest return departure", "textbook 7.6.5"), Sample("'21:40', 45, 20, 330, 40")]
    [Formula("without_rest = arrival + turnaround", "with_rest = arrival + hand_over + duty / 2 + report_to_departure")]
    public static (LocalTime WithoutRestHhmm, LocalTime WithRestHhmm) ReadyTime(
        LocalTime arrivalHhmm, double turnaroundMin, double handOverMin, double dutyMin, double reportToDepartureMin) =>
        (arrivalHhmm.PlusMinutes(Up(turnaroundMin)), arrivalHhmm.PlusMinutes(Up(handOverMin + dutyMin / 2 + reportToDepartureMin)));

    [Rule("crew.headcount", "Crews required", "textbook 7.6.6"), Reconstructed, Sample("[20], [150], [40], [2.5], 168")]
    [Formula("on_duty = days_in_month * sum(turns * (2 * length / speed + extra)) / monthly_work", "payroll = 1.136 * on_duty")]
    public static (double OnDutyCrews, double PayrollCrews) Headcount(
        double[] turnsPerDay, double[] lengthsKm, [Positive] double[] speedsKmh, double[] extraH, [Positive] double monthlyWorkH,
        [Positive] int daysInMonth = 30)
    {
        Require.Count(lengthsKm, turnsPerDay.Length, "section");
        Require.Count(speedsKmh, turnsPerDay.Length, "section");
        Require.Count(extraH, turnsPerDay.Length, "section");
        var onDuty =
            daysInMonth * turnsPerDay.Select((turns, i) => turns * (2 * lengthsKm[i] / speedsKmh[i] + extraH[i])).Sum() / monthlyWorkH;
        return (onDuty, 1.136 * onDuty);
    }

    [Rule("crew.headcount-by-index", "Crews required, from past work", "textbook 7.6.6", Gives = "crews"), Uncertain]
    [Formula(
        "crews = past_crews * work_index / mass_index * ((1 - auxiliary_share) / speed_index + auxiliary_share)",
        "index = plan / past")]
    [Sample("40, 1.1, 1.02, 1.03, 0.25")]
    public static double HeadcountByIndex(
        double pastCrews, double workIndex, [Positive] double massIndex, [Positive] double speedIndex, [Share] double auxiliaryShare) =>
        pastCrews * workIndex / massIndex * ((1 - auxiliaryShare) / speedIndex + auxiliaryShare);

    private static double Lawful(double continuousLimitH)
    {
        Require.That(continuousLimitH <= LongestDutyH, nameof(continuousLimitH), "may never be above 12 h");
        return continuousLimitH;
    }
}
