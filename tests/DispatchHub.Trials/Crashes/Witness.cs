using System.Collections.Concurrent;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Trials.Crashes;

/// <param name="Lost">Acknowledged, and not in the journal.</param>
/// <param name="Doubled">In the journal more than once.</param>
/// <param name="Altered">In the journal, and unreadable or not as it was sent.</param>
internal readonly record struct Findings(int Kills, long Acknowledged, long Lost, long Doubled, long Altered)
{
    public bool AreClean => Lost + Doubled + Altered == 0;

    public static Findings operator +(Findings a, Findings b) =>
        new(a.Kills + b.Kills, a.Acknowledged + b.Acknowledged, a.Lost + b.Lost, a.Doubled + b.Doubled, a.Altered + b.Altered);
}

/// <summary>Stands outside the hub, remembers what the devices saw acknowledged, and holds an export against it.</summary>
internal sealed class Witness
{
    private readonly ConcurrentDictionary<EventId, byte[]> acknowledged = new();

    public void Saw(IEnumerable<RailEvent> events)
    {
        foreach (var each in events)
            acknowledged[each.Id] = EventCodec.Write(each);
    }

    /// <summary>An event that was stored and never acknowledged is no fault: the hub died between the two.</summary>
    public Findings Check(IEnumerable<Delivery> exported)
    {
        var (stored, doubled, altered) = (new HashSet<EventId>(), 0, 0);
        foreach (var (_, each, _) in exported)
        {
            if (each is not null && !stored.Add(each.Id))
                doubled++;
            else if (each is null || (acknowledged.TryGetValue(each.Id, out var sent) && !sent.SequenceEqual(EventCodec.Write(each))))
                altered++;
        }

        return new Findings(0, acknowledged.Count, acknowledged.Keys.Count(id => !stored.Contains(id)), doubled, altered);
    }
}
