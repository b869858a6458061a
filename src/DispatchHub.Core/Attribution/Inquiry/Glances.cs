using System.Runtime.InteropServices;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>A run's steps from the one that ends at this call.</summary>
internal readonly record struct Onward(RunId Run, int Call = 0);

/// <summary>Which inquiries have looked at what, and over which time, so that a change reopens those and no others.</summary>
/// <typeparam name="TSubject">What is looked at.</typeparam>
internal sealed class Glances<TSubject>
    where TSubject : notnull
{
    private readonly Dictionary<TSubject, List<(Onward By, Instant Start, Instant End)>> glances = [];

    public void Add(Onward by, TSubject subject, Instant start, Instant end)
    {
        var known = CollectionsMarshal.GetValueRefOrAddDefault(glances, subject, out _) ??= [];

        // An inquiry asks the same things each time that it is reopened.
        for (var i = known.Count - 1; i >= 0; i--)
        {
            if (known[i].End == end && known[i].Start == start && known[i].By == by)
                return;
        }

        known.Add((by, start, end));
    }

    public bool IsWatched(TSubject subject) => glances.ContainsKey(subject);

    /// <summary>Tells of each inquiry that looked at the subject at some moment between two times, both included.</summary>
    public void Disturb(TSubject subject, Instant start, Instant end, Action<Onward> disturbed)
    {
        foreach (var glance in CollectionsMarshal.AsSpan(glances.GetValueOrDefault(subject)))
        {
            if (glance.End >= start && glance.Start <= end)
                disturbed(glance.By);
        }
    }
}
