namespace DispatchHub.Trials.Benchmarks;

/// <summary>What a process took: time by the wall clock, and resident memory at its peak.</summary>
internal readonly record struct Cost(TimeSpan Time, long Bytes)
{
    private const int Rounds = 5;

    public double Milliseconds => Time.TotalMilliseconds;

    public double Megabytes => Bytes / 1e6;

    /// <summary>The median of each. They take turns, so that a slow spell of the machine falls on all alike.</summary>
    public static async Task<Cost[]> SideBySideAsync(params Func<Task<Cost>>[] jobs)
    {
        var costs = Array.ConvertAll(jobs, _ => new List<Cost>());
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (i, job) in jobs.Index())
                costs[i].Add(await job());
        }

        return Array.ConvertAll(costs, all => new Cost(
            TimeSpan.FromMilliseconds(all.Select(cost => cost.Milliseconds).Median()),
            (long)all.Select(cost => (double)cost.Bytes).Median()));
    }
}
