using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Accounts;

/// <summary>What all the entries come to, once the withdrawn ones are set aside.</summary>
internal sealed class Desk
{
    /// <param name="entries">In time order.</param>
    public Desk(Railway railway, IReadOnlyList<Entry> entries, Interval span)
    {
        // The latest first, since a withdrawal may itself be withdrawn.
        foreach (var withdrawal in entries.OfType<EventWithdrawn>().Reverse().Where(Stands))
            Withdrawn[withdrawal.Event] = withdrawal;

        Plan = new(railway, [.. entries.OfType<RunEntry>().Select(entry => new HistoryItem(entry, Withdrawn.GetValueOrDefault(entry.Id)))]);
        Detectors = new(entries.OfType<DetectorStopped>().Where(Stands));
        Acknowledgements = [.. entries.OfType<AlertAcknowledged>().Where(Stands)];

        var onTheLine = entries.OfType<LineEntry>().Where(Stands)
            .Select(entry => (Entry: entry, Objection: ConditionsReader.Objection(entry, railway))).ToList();
        Conditions = ConditionsReader.Read([.. onTheLine.Where(item => item.Objection is null).Select(item => item.Entry)], railway, span);
        Refused = [.. Plan.Refused,
            .. onTheLine.Where(item => item.Objection is not null).Select(item => ((RailEvent)item.Entry, item.Objection!))];
    }

    public Dictionary<EventId, EventWithdrawn> Withdrawn { get; } = [];

    public DayPlan Plan { get; }

    public LineConditions Conditions { get; }

    public DetectorStops Detectors { get; }

    public IReadOnlyList<AlertAcknowledged> Acknowledgements { get; }

    public IReadOnlyList<(RailEvent Event, string Reason)> Refused { get; }

    private bool Stands(Entry entry) => !Withdrawn.ContainsKey(entry.Id);
}
