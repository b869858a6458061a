namespace DispatchHub.Core.Runs;

internal static class RunOrder
{
    /// <summary>The order of an account's runs. Ties go by the number, so that it does not depend on how they were found.</summary>
    public static IEnumerable<Run> InPlannedOrder(this IEnumerable<Run> runs) =>
        runs.OrderBy(run => run.PlannedStart).ThenBy(run => run.Id.Train, StringComparer.Ordinal);
}
