using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>How one train would go on from its last known time with the line to itself.</summary>
internal sealed class FreeRun
{
    // With nothing learned, a late train wins back these shares of its running time, and of a stop's time beyond the shortest.
    private const double PassengerSlack = 0.01, FreightSlack = 0.05;
    private const double PassengerStopSlack = 0.3, FreightStopSlack = 0.8;

    /// <summary>Early freight is put aside for this share of each planned stop.</summary>
    private const double EarlyFreightWaits = 0.1;

    private static readonly Duration ShortestStop = Duration.FromMinutes(2);

    private readonly Duration?[] typical;
    private readonly Duration?[]? precedent;
    private readonly Duration deviation;

    public FreeRun(Run run, Experience experience, Instant now)
    {
        (Run, Points) = (run, [.. run.Points]);
        Last = Points.FindLastIndex(point => point.Actual is not null);
        typical = new Duration?[Points.Count];
        for (var i = Math.Max(1, Last + 1); i < Points.Count; i++)
            typical[i] = experience.Typical(Points[i - 1], Points[i], run.Category, now);
        if (Last >= 0)
        {
            deviation = Points[Last].Actual!.At - Points[Last].Planned;
            precedent = experience.Precedent(run.Id, Points, Last, deviation, now);
        }
    }

    public Run Run { get; }

    public List<TimingPoint> Points { get; }

    /// <summary>The last point with an actual time; -1 if the train has not been seen.</summary>
    public int Last { get; }

    /// <summary>When the train would reach the point with this index, from the time of the one before.</summary>
    public Instant Next(int index, Instant before)
    {
        // On its earlier runs, plus whatever has gone wrong on the way that did not then.
        if (precedent?[index] is { } change)
        {
            var expected = index - 1 == Last ? Duration.Zero : precedent[index - 1];
            var extra = before - (Points[index - 1].Planned + deviation + expected) ?? Duration.Zero;
            return Instant.Max(before, Points[index].Planned + deviation + change + Duration.Max(Duration.Zero, extra));
        }

        return Points[index].Side == Sides.Arrival ? before + Running(index, before) : Leaves(index, before);
    }

    private Duration Running(int index, Instant left)
    {
        var (planned, late) = (Points[index].Planned - Points[index - 1].Planned, left - Points[index - 1].Planned);
        var slack = planned * (Run.Category.CarriesPeople ? PassengerSlack : FreightSlack);
        return Duration.Max(
            Duration.Zero, typical[index] ?? planned - Duration.Min(slack, Duration.Max(Duration.Zero, late - Duration.FromMinutes(1))));
    }

    private Instant Leaves(int index, Instant arrived)
    {
        var (due, people) = (Points[index].Planned, Run.Category.CarriesPeople);
        var stop = due - Points[index - 1].Planned;
        if (stop <= Duration.Zero)
            return arrived;

        // Nobody leaves passengers behind, and freight that is nearly on time waits for its path too.
        if (arrived + stop < due)
            return people || due - arrived < stop + ShortestStop ? due : Instant.Min(due, arrived + (stop * (1 + EarlyFreightWaits)));

        var spare = Duration.Max(Duration.Zero, stop - ShortestStop) * (people ? PassengerStopSlack : FreightStopSlack);
        return Instant.Max(due, arrived + Duration.Min(typical[index] ?? stop, stop - spare));
    }
}
