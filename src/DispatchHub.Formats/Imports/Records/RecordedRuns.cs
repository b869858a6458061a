using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.Records;

/// <summary>Parts recorded runs into what was planned, for the timetable, and what happened, as events.</summary>
internal sealed class RecordedRuns(RailwayDraft draft, DateTimeZone zone, ImportLog log)
{
    /// <summary>Adds the plans to the draft, and gives the events in time order, as those of one device.</summary>
    public IReadOnlyList<RailEvent> Add(IReadOnlyList<RecordedRun> recorded, string device, IEnumerable<RailEvent>? others = null)
    {
        draft.Numbers.UnionWith(recorded.Select(run => run.Train));
        var runs = recorded.Select(Mended).OfType<RecordedRun>().Select(Planned).OrderBy(run => run.Date).ToList();
        var lastHeard = runs.SelectMany(run => run.Run.Passages).Max(passage => passage.Actual);

        // Days with the same plan share a block of rows. A second run of a number on one day never joins the first one's.
        var blocks = runs.GroupBy(run => (run.Run.Train, run.Date))
            .SelectMany(day => day.Index())
            .GroupBy(copy => (copy.Index, copy.Item.Run.Train, copy.Item.Run.Category, copy.Item.Text), copy => copy.Item);
        List<RailEvent> events = [.. others ?? []];
        foreach (var block in blocks)
        {
            var days = RunningDays.On(block.Select(run => run.Date));
            var number = draft.Add(new TrainPath(block.Key.Train, block.Key.Category, days, block.First().Stops));
            foreach (var (run, date, _) in block)
                events.AddRange(new RunEvents(run with { Train = number }, lastHeard, log).All().Select(e => e with { Date = date }));
        }

        return [.. events.OrderBy(e => e.Time).Select((e, at) => e with { Id = new EventId(device, at + 1, e.Time) })];
    }

    private DatedPlan Planned(RecordedRun run)
    {
        var date = run.Passages[0].Planned!.Value.InZone(zone).Date;
        return new DatedPlan(run, date, WallClock.Stops(run.Calls(), date, zone));
    }

    /// <summary>The run as a timetable can hold it; null if none can.</summary>
    private RecordedRun? Mended(RecordedRun run)
    {
        var all = run.Passages;
        var passages = all.SkipWhile(passage => passage.Planned is null)
            .Reverse()
            .SkipWhile(passage => passage.Planned is null)
            .Reverse()
            .ToList();
        var name = passages is [{ Planned: { } start }, ..] ? $"{run.Train} on {start.InZone(zone).Date.Iso()}" : run.Train;
        var latest = Instant.MinValue;
        for (var i = 0; i < passages.Count; i++)
        {
            if (passages[i].Planned < latest)
            {
                log.Count("Planned times moved up to the one before them, since they ran backwards", $"{name} at {passages[i].Station}");
                passages[i] = passages[i] with { Planned = latest };
            }

            latest = passages[i].Planned ?? latest;
        }

        run = run with { Passages = passages };
        if (run.CallIndexes() is not [.., > 0] || latest - passages[0].Planned >= Duration.FromDays(Limits.RunDays - 2))
        {
            log.Count("Runs left out, with planned times at fewer than two stations or weeks apart", name);
            return null;
        }

        if (passages.Count(passage => passage.Actual is not null) < all.Count(passage => passage.Actual is not null))
            log.Count("Runs with actual times before their first or after their last planned time, which are left out", name);
        return run;
    }

    private sealed record DatedPlan(RecordedRun Run, LocalDate Date, List<PathStop> Stops)
    {
        public string Text =>
            string.Join('\n', Stops.Select(at => (at.Station, at.Arrival?.TotalSeconds, at.Departure?.TotalSeconds, at.InRepeatedHour)));
    }
}
