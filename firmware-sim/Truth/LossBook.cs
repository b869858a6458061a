using FirmwareSim.Incidents;
using FirmwareSim.Running;

namespace FirmwareSim.Truth;

/// <summary>Books each second that a train loses to what really held it, and turns those seconds into the loss over each step.</summary>
internal sealed class LossBook
{
    /// <summary>A loss has a single cause if one department has this share of the seconds.</summary>
    private const double ClearShare = 0.8;

    /// <summary>A train's lateness has a largest cause if that is this many times the next.</summary>
    private const double ClearLead = 1.5;

    private readonly List<TrueLoss> all = [];
    private readonly Dictionary<Hindrance, Tally> open = [];
    private string? lastStation;
    private int lateness;
    private int lateSince;

    public IReadOnlyList<TrueLoss> All => all;

    /// <summary>Lateness with what the step in hand has cost so far.</summary>
    private double LateBy => lateness + (open.Values.Sum(tally => tally.Seconds) / Clock.Minute);

    /// <summary>The first step of a train that starts in the area is its stay at its first station.</summary>
    public void StartsAt(string station) => lastStation = station;

    public void Add(Hindrance hindrance, double seconds)
    {
        if (!open.TryGetValue(hindrance, out var tally))
            open[hindrance] = tally = new Tally();
        tally.Seconds += seconds;
        if (hindrance.Train?.Losses is { } other)
            (tally.WasLate, tally.WasOnTime) = (tally.WasLate || other.lateness > 0, other.lateness == 0);
    }

    /// <summary>
    /// The train was kept for another that then did not come first: partly that one's doing, and partly the dispatcher's.
    /// </summary>
    public void WaitedInVain(Hindrance train)
    {
        if (open.TryGetValue(train, out var tally))
            tally.InVain = true;
    }

    /// <summary>Ends a step at one of the timetable's times.</summary>
    public void Close(string station, Instant planned, double actual)
    {
        var now = (int)Math.Max(0, Math.Floor((Clock.At(actual) - planned).TotalMinutes));
        if (now > lateness)
        {
            var minutes = now - lateness;
            var seconds = open.Values.Sum(tally => tally.Seconds);
            var (cause, share, _) = Largest(OpenCauses(depth: 0));
            var clear = share >= ClearShare * seconds && seconds >= (minutes - 1) * Clock.Minute * ClearShare;
            var longest = open.OrderByDescending(item => item.Value.Seconds).FirstOrDefault().Key;
            all.Add(new TrueLoss(lastStation, station, minutes, clear ? cause : null, longest?.Train?.Number));
        }

        if (now == 0)
            lateSince = all.Count;
        (lateness, lastStation) = (now, station);
        open.Clear();
    }

    private IEnumerable<(string? Cause, double Seconds)> OpenCauses(int depth) =>
        open.Select(item => (item.Key.Cause ?? KnockOn(item.Key.Train!.Losses, item.Value, depth), item.Value.Seconds));

    private IEnumerable<(string? Cause, double Seconds)> EarlierCauses() =>
        all.Skip(lateSince).Select(loss => (loss.Cause, loss.Minutes * Clock.Minute));

    /// <summary>
    /// Held by a late train: what made that one late. By one on time: this train has lost its path, through its own earlier lateness.
    /// Where neither is late, regulation. Unknown if the other train was late for only a part of the wait.
    /// </summary>
    private string? KnockOn(LossBook other, Tally wait, int depth)
    {
        if (depth > 3 || other == this || wait.InVain)
            return null;
        if (other.lateness > 0 || other.LateBy >= 2)
            return wait.WasOnTime && other.LateBy < 2 ? null : Clearly(other.EarlierCauses().Concat(other.OpenCauses(depth + 1)));
        if (wait.WasLate)
            return null;
        return lateness > 0 ? Clearly(EarlierCauses()) : "operations.regulation";
    }

    private static string? Clearly(IEnumerable<(string? Cause, double Seconds)> causes) =>
        Largest(causes) is var (cause, seconds, next) && seconds >= next * ClearLead ? cause : null;

    /// <summary>The main cause of the department with most seconds, that department's seconds, and the next one's.</summary>
    private static (string? Cause, double Seconds, double Next) Largest(IEnumerable<(string? Cause, double Seconds)> causes)
    {
        var departments = causes
            .GroupBy(part => TrueLoss.DepartmentOf(part.Cause), (_, parts) =>
                (parts.MaxBy(p => p.Seconds).Cause, Seconds: parts.Sum(p => p.Seconds)))
            .OrderByDescending(department => department.Seconds)
            .ToList();
        return (departments.FirstOrDefault().Cause, departments.FirstOrDefault().Seconds, departments.ElementAtOrDefault(1).Seconds);
    }

    private sealed class Tally
    {
        public double Seconds { get; set; }

        public bool InVain { get; set; }

        /// <summary>The train in the way was late at some moment of the wait.</summary>
        public bool WasLate { get; set; }

        /// <summary>It was on time when the wait ended.</summary>
        public bool WasOnTime { get; set; }
    }
}
