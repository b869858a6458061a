namespace DispatchHub.Core.Tracking.Gps;

/// <param name="matched">In time order.</param>
internal sealed class GpsCourse(List<MatchedFix> matched) : ICourse
{
    private readonly List<MatchedFix> fixes = matched;

    public IEnumerable<string> Circuits => [];

    public IEnumerable<Mark> Marks(Instant start, Instant end) => fixes
        .Skip(fixes.PartitionPoint(start, static (fix, time) => fix.At < time))
        .TakeWhile(fix => fix.At <= end)
        .Select(fix => new Mark(fix.At, fix.Place.Line, fix.Place.Km, fix.Fix.Id));

    public Instant PartsFrom(ICourse other)
    {
        if (other is not GpsCourse course)
            return Instant.MinValue;

        var same = fixes.Zip(course.fixes).TakeWhile(pair => pair.First == pair.Second).Count();
        Instant NextOf(List<MatchedFix> own) => same < own.Count ? own[same].At : Instant.MaxValue;
        return Instant.Min(NextOf(fixes), NextOf(course.fixes));
    }
}
