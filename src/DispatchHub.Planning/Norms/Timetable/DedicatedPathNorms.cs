using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Whether it pays to keep paths for the trains of one destination.</summary>
internal static class DedicatedPathNorms
{
    /// <summary>A consist waits half a headway on average: 24 h / 2, over the paths it may take.</summary>
    private const double HalfDayH = 12;

    [Rule("dedicated.extra-wait", "Added wait for a dedicated path", "textbook 2.2.1", Gives = "extra_wait_h"), Reconstructed]
    [Formula("extra_wait = 12 / dedicated_paths - 12 / (freight_paths - transit_trains)"), Sample("4, 30, 10")]
    public static double ExtraWait([Positive] double dedicatedPathsPerDay, [Positive] double freightPathsPerDay, double transitTrainsPerDay)
    {
        var free = freightPathsPerDay - transitTrainsPerDay;
        Require.That(free >= dedicatedPathsPerDay, nameof(freightPathsPerDay), "must cover the transit trains and the dedicated paths");
        return HalfDayH / dedicatedPathsPerDay - HalfDayH / free;
    }

    [Rule("dedicated.saving", "Gain from network-wide paths", "textbook 2.2.2"), Reconstructed, Sample("5, 20, 30, 2, [1.5], 400, 38, 44")]
    [Formula(
        "k = dedicated_trains * (1 / through_trains - 1 / through_paths)", "junction = junctions * 12 / through_paths",
        "turnaround = k * sum(dwell_gains), each being other trains' dwell less a dedicated train's",
        "priority = k * length * (1 / other_speed - 1 / dedicated_speed)",
        "saving = dedicated_trains * (junction + turnaround + priority); worthwhile if saving >= cost")]
    public static (double JunctionH, double TurnaroundH, double PriorityH, double SavingConsistH, bool Worthwhile) Saving(
        double dedicatedTrainsPerDay, [Positive] double throughTrainsPerDay, [Positive] double throughPathsPerDay, int junctions,
        double[] dwellGainsH, double lengthKm, [Positive] double otherSpeedKmh, [Positive] double dedicatedSpeedKmh,
        double costConsistH = 3)
    {
        Require.That(throughTrainsPerDay <= throughPathsPerDay, nameof(throughTrainsPerDay), "cannot be more than the paths drawn");
        var k = dedicatedTrainsPerDay * (1 / throughTrainsPerDay - 1 / throughPathsPerDay);
        var junction = junctions * HalfDayH / throughPathsPerDay;
        var turnaround = k * dwellGainsH.Sum();
        var priority = k * lengthKm * (1 / otherSpeedKmh - 1 / dedicatedSpeedKmh);
        var saving = dedicatedTrainsPerDay * (junction + turnaround + priority);
        return (junction, turnaround, priority, saving, AtMost(costConsistH, saving));
    }

    [Rule("dedicated.best-variant", "Choice of dedicated destinations", "textbook 2.2.2"), Sample("[5, 4, 9, 6], [0.6, 0.3, 0.6, 0.3], 3")]
    [Formula(
        "Each flow uses the farthest dedicated destination that is not beyond its own. They are numbered from 1, the nearest.",
        "net_saving = full_saving - forgone - cost_per_destination * number of dedicated destinations",
        "Leave dedicated_destinations out to have the best set chosen.")]
    public static (int[] DedicatedDestinations, double FullSavingConsistH, double ForgoneConsistH, double NetSavingConsistH) Variant(
        double[] trainsPerDayByDestination, double[] zoneSavingH, double costPerDestinationConsistH,
        [Positive] int[]? dedicatedDestinations = null)
    {
        var trains = trainsPerDayByDestination;
        Require.Count(zoneSavingH, trains.Length, "destination");
        var chosen = dedicatedDestinations ?? BestDestinations(trains, zoneSavingH, costPerDestinationConsistH);
        Require.That(
            chosen.All(destination => destination <= trains.Length) && chosen.Distinct().Count() == chosen.Length,
            nameof(dedicatedDestinations), $"must be different numbers from 1 to {trains.Length}");

        var full = trains.Select((flow, i) => flow * zoneSavingH.Take(i + 1).Sum()).Sum();
        var saved =
            trains.Select((flow, i) => flow * zoneSavingH.Take(chosen.Where(end => end <= i + 1).DefaultIfEmpty().Max()).Sum()).Sum();
        return (chosen, full, full - saved, saved - costPerDestinationConsistH * chosen.Length);
    }

    /// <summary>What a destination adds depends only on the dedicated one before it, so there is no need to try every subset.</summary>
    private static int[] BestDestinations(double[] trains, double[] zoneSavingH, double cost)
    {
        var bestEndingAt = new List<(double Net, int[] Chosen)> { (0, []) };
        for (var last = 1; last <= trains.Length; last++)
        {
            var riders = trains.Skip(last - 1).Sum();
            var (net, before, zones) = (double.NegativeInfinity, 0, 0.0);
            for (var previous = last - 1; previous >= 0; previous--)
            {
                zones += zoneSavingH[previous];
                var candidate = bestEndingAt[previous].Net + riders * zones - cost;
                if (candidate >= net)
                    (net, before) = (candidate, previous);
            }
            bestEndingAt.Add((net, [.. bestEndingAt[before].Chosen, last]));
        }
        return bestEndingAt.MaxBy(variant => variant.Net).Chosen;
    }
}
