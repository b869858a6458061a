using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>
/// What finished runs have taught. Each lesson carries the time at which it was learned, so that no forecast sees the future.
/// </summary>
internal sealed class Experience
{
    private const int RunsKept = 60;
    private const int RecentSteps = 15;
    private const int FewestSteps = 3;
    private const int FewestRuns = 3;

    private readonly Dictionary<string, TrainMemory> trains = [];
    private readonly Dictionary<StepKind, List<(Lesson Lesson, Duration Took)>> steps = [];

    /// <summary>Learns from a run once, when it has reached its end.</summary>
    public void Learn(Run run, Instant now)
    {
        var memory = trains.TryGetValue(run.Id.Train, out var known) ? known : trains[run.Id.Train] = new();
        if (memory.Lessons.Find(lesson => lesson.Date == run.Id.Date) is { } learned)
        {
            learned.Since = Instant.Min(learned.Since, now);
            return;
        }

        if (run.Points.LastOrDefault().Actual is null)
            return;

        var points = run.Points.ToList();
        var lesson = new Lesson(run.Id.Date, memory.Deviations(points)) { Since = now };
        Keep(memory.Lessons, lesson);
        foreach (var (before, after) in points.Zip(points.Skip(1)))
        {
            // A train that waits for its time shows nothing of how short the stop can be.
            if (before.Actual is not null && after.Actual is not null && (after.Side == Sides.Arrival || before.Lateness > 0))
            {
                var kind = new StepKind(before.Station, after.Station, run.Category, after.Planned - before.Planned);
                Keep(steps.TryGetValue(kind, out var times) ? times : steps[kind] = [], (lesson, after.Actual.At - before.Actual.At));
            }
        }
    }

    /// <summary>The middle one of the recent times of such trains over this step; null if too few have made it.</summary>
    public Duration? Typical(TimingPoint before, TimingPoint after, Category category, Instant now) =>
        steps.GetValueOrDefault(new(before.Station, after.Station, category, after.Planned - before.Planned))
            ?.Where(time => time.Lesson.Since <= now).Select(time => time.Took.TotalSeconds).TakeLast(RecentSteps)
                .ToList() is { Count: >= FewestSteps } recent
            ? Duration.FromSeconds(Median(recent))
            : null;

    /// <summary>
    /// How the train's deviation from the timetable changed from one point to each later one, on the half of its earlier runs that
    /// were most like this one there: the middle change, by point. Null if it has too few.
    /// </summary>
    public Duration?[]? Precedent(RunId run, IReadOnlyList<TimingPoint> points, int from, Duration deviation, Instant now)
    {
        if (!trains.TryGetValue(run.Train, out var memory) || memory.Lessons.Count < FewestRuns)
            return null;

        var slots = memory.Slots(points);
        var earlier = memory.Lessons.FindAll(lesson => lesson.Date < run.Date && lesson.Since <= now && !float.IsNaN(lesson[slots[from]]));
        if (earlier.Count < FewestRuns)
            return null;

        var alike = earlier.OrderBy(lesson => Math.Abs(lesson[slots[from]] - deviation.TotalSeconds))
            .Take(Math.Max(FewestRuns, earlier.Count / 2)).ToList();
        var changes = new Duration?[points.Count];
        for (var i = from + 1; i < points.Count; i++)
        {
            var seen = alike.ConvertAll(lesson => (double)(lesson[slots[i]] - lesson[slots[from]]));
            seen.RemoveAll(double.IsNaN);
            changes[i] = seen.Count > 0 ? Duration.FromSeconds(Median(seen)) : null;
        }

        return changes;
    }

    private static void Keep<T>(List<T> kept, T item)
    {
        kept.Add(item);
        kept.RemoveRange(0, Math.Max(0, kept.Count - RunsKept));
    }

    private static double Median(List<double> values)
    {
        values.Sort();
        return (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }

    /// <summary>The planned time stands for the rest: the train's speed, and whether it stops at either end.</summary>
    private readonly record struct StepKind(string From, string To, Category Category, Duration Planned);

    /// <summary>One run's seconds off the timetable, by slot; NaN where unknown.</summary>
    private sealed class Lesson(LocalDate date, float[] deviations)
    {
        public LocalDate Date => date;

        public Instant Since { get; set; }

        public float this[int slot] => slot < deviations.Length ? deviations[slot] : float.NaN;
    }

    /// <summary>One number's runs. Its route may differ from day to day, so each point that it has ever had gets a slot.</summary>
    private sealed class TrainMemory
    {
        private readonly Dictionary<(string Station, Sides Side, int Visit), int> slots = [];

        public List<Lesson> Lessons { get; } = [];

        public int[] Slots(IEnumerable<TimingPoint> points)
        {
            var visits = new Dictionary<(string, Sides), int>();
            return [.. points.Select(point =>
            {
                var key = (point.Station, point.Side,
                    visits[(point.Station, point.Side)] = visits.GetValueOrDefault((point.Station, point.Side)) + 1);
                return slots.TryGetValue(key, out var slot) ? slot : slots[key] = slots.Count;
            })];
        }

        public float[] Deviations(List<TimingPoint> points)
        {
            var own = Slots(points);
            var deviations = Enumerable.Repeat(float.NaN, slots.Count).ToArray();
            foreach (var (slot, point) in own.Zip(points))
                deviations[slot] = (float?)(point.Actual?.At - point.Planned)?.TotalSeconds ?? float.NaN;
            return deviations;
        }
    }
}
