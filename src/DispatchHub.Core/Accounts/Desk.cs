using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Accounts;

/// <summary>What all the entries come to, once the withdrawn ones are set aside.</summary>
internal sealed class Desk
{
    private readonly List<HistoryItem> aboutRuns;
    private readonly List<DetectorStopped> detectorStops;
    private readonly List<LineEntry> aboutTheLine;
    private readonly List<(RailEvent Event, string Reason)> objections;

    /// <param name="entries">In time order.</param>
    /// <param name="earlier">A part whose entries are the same as on this desk is the same object.</param>
    public Desk(PlannedRuns timetable, IReadOnlyList<Entry> entries, Interval span, Desk? earlier)
    {
        // The latest first, since a withdrawal may itself be withdrawn.
        foreach (var withdrawal in entries.OfType<EventWithdrawn>().Reverse().Where(Stands))
            Withdrawn[withdrawal.Event] = withdrawal;

        aboutRuns = [.. entries.OfType<RunEntry>().Select(entry => new HistoryItem(entry, Withdrawn.GetValueOrDefault(entry.Id)))];
        detectorStops = [.. entries.OfType<DetectorStopped>().Where(Stands)];
        aboutTheLine = [.. entries.OfType<LineEntry>().Where(Stands)];
        Acknowledgements = [.. entries.OfType<AlertAcknowledged>().Where(Stands)];

        Plan = earlier?.aboutRuns.SequenceEqual(aboutRuns) == true ? earlier.Plan : new(timetable, aboutRuns);
        Detectors = earlier?.detectorStops.SequenceEqual(detectorStops) == true ? earlier.Detectors : new(detectorStops);
        if (earlier?.aboutTheLine.SequenceEqual(aboutTheLine) == true)
        {
            (Conditions, objections) = (earlier.Conditions, earlier.objections);
            return;
        }

        var railway = timetable.Railway;
        var checks = aboutTheLine.ConvertAll(entry => (Entry: entry, Objection: ConditionsReader.Objection(entry, railway)));
        Conditions = ConditionsReader.Read([.. checks.Where(check => check.Objection is null).Select(check => check.Entry)], railway, span);
        objections = [.. checks.Where(check => check.Objection is not null).Select(check => ((RailEvent)check.Entry, check.Objection!))];
    }

    public Dictionary<EventId, EventWithdrawn> Withdrawn { get; } = [];

    public DayPlan Plan { get; }

    public LineConditions Conditions { get; }

    public DetectorStops Detectors { get; }

    public IReadOnlyList<AlertAcknowledged> Acknowledgements { get; }

    public IEnumerable<(RailEvent Event, string Reason)> Refused => Plan.Refused.Concat(objections);

    private bool Stands(Entry entry) => !Withdrawn.ContainsKey(entry.Id);
}
