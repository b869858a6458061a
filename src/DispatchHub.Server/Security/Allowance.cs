namespace DispatchHub.Server.Security;

/// <summary>
/// A token bucket for each key. Unlike the framework's, it may be overdrawn and repaid: a batch of any size goes through whole, and
/// it is the next one that waits.
/// </summary>
internal sealed class Allowance(double perSecond, double burst, TimeProvider clock)
{
    private const int FewKeys = 1000;

    private readonly long start = clock.GetTimestamp();
    private readonly Dictionary<string, double> fullAt = [];
    private int tidyAt = FewKeys;

    private double Now => clock.GetElapsedTime(start).TotalSeconds;

    /// <summary>Spends the cost and gives null if the key has anything left. Otherwise it gives the time until it has.</summary>
    public TimeSpan? TrySpend(string key, double cost = 1)
    {
        lock (fullAt)
        {
            var wait = Math.Round(fullAt.GetValueOrDefault(key) - Now - ((burst - 1) / perSecond), 3);
            if (wait > 0)
                return TimeSpan.FromSeconds(wait);
            Spend(key, cost);
            return null;
        }
    }

    /// <summary>A negative cost is a refund.</summary>
    public void Spend(string key, double cost)
    {
        lock (fullAt)
        {
            var now = Now;
            fullAt[key] = Math.Max(fullAt.GetValueOrDefault(key), now) + (cost / perSecond);
            if (fullAt.Count < tidyAt)
                return;
            foreach (var (idle, _) in fullAt.Where(each => each.Value <= now))
                fullAt.Remove(idle);
            tidyAt = FewKeys + (2 * fullAt.Count);
        }
    }
}
