using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

/// <summary>Tells double track from single by the timetable: where opposing trains are on a section at once, it has two tracks.</summary>
internal sealed class MainTracks(IEnumerable<Step> steps)
{
    /// <summary>No two trains may happen to meet on a short section. Single track this short, between double, is taken for that.</summary>
    private const double LongestGapKm = 25;

    private const double LongestStubKm = 6;

    private readonly ILookup<Link, Step> timed = steps.Where(step => step.End > step.Start).ToLookup(step => step.Link);

    /// <summary>For each station, the tracks towards the next; the last has those of the section before it.</summary>
    public int[] Along(IReadOnlyList<LineStation> line)
    {
        var tracks = line.Zip(line.Skip(1), (a, b) => TrainsMeet(new Link(a.Code, b.Code)) ? 2 : 1).ToArray();
        for (var (start, end) = (0, 0); start < tracks.Length; start = end + 1)
        {
            end = Array.IndexOf(tracks, 2, start) is >= 0 and var next ? next : tracks.Length;
            var doubleSides = (start > 0 ? 1 : 0) + (end < tracks.Length ? 1 : 0);
            if (doubleSides > 0 && line[end].Km - line[start].Km <= (doubleSides == 2 ? LongestGapKm : LongestStubKm))
                tracks.AsSpan(start..end).Fill(2);
        }

        return [.. tracks, tracks.LastOrDefault(1)];
    }

    private bool TrainsMeet(Link section)
    {
        var moves = (
            from step in timed[section]
            let day = step.Start!.Value.Days
            let start = step.Start - Duration.FromDays(day)
            orderby start
            select (step.From, step.Days, Day: day, Start: start, End: step.End - Duration.FromDays(day))).ToList();
        return moves.Index().Any(one => moves.Skip(one.Index + 1)
            .TakeWhile(other => other.Start < one.Item.End)
            .Any(other => other.From != one.Item.From && ShareADay(one.Item.Days, other.Days, one.Item.Day - other.Day)));
    }

    private static bool ShareADay(RunningDays one, RunningDays other, int daysApart) =>
        one.IsDaily || other.IsDaily
        || one.Dates.Any(date => other.Include(date.PlusDays(daysApart)))
        || other.Dates.Any(date => one.Include(date.PlusDays(-daysApart)))
        || one.Weekdays.Any(day => other.Weekdays.Any(otherDay => (day - otherDay + daysApart) % 7 == 0));
}
