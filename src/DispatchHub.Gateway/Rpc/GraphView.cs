using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Text;
using Google.Protobuf.WellKnownTypes;

namespace DispatchHub.Gateway.Rpc;

/// <summary>What one watcher has been sent, and so what it lacks.</summary>
internal sealed class GraphView(string? line)
{
    // Keeps a national snapshot under the 4 MiB that gRPC clients take by default.
    private const int RunsInAMessage = 200;

    private Dictionary<RunId, Run> sent = [];
    private ulong version;

    public List<V1.GraphUpdate> Updates(IReadOnlyList<DayAccount> accounts)
    {
        var runs = accounts.SelectMany(account => account.Runs.Where(run => IsOnLine(run, account.Railway))).ToDictionary(run => run.Id);
        var changed = runs.Values.Where(HasChanged).Select(Message).Chunk(RunsInAMessage);
        List<V1.GraphUpdate> updates = [.. changed.Select(part => new V1.GraphUpdate { Runs = { part } })];

        // A date that has merely closed takes no runs with it.
        var removed = sent.Keys.Where(id => !runs.ContainsKey(id) && accounts.Any(account => account.Date == id.Date)).ToList();
        if (removed.Count > 0 || (version == 0 && updates.Count == 0))
            updates.Add(new V1.GraphUpdate { Removed = { removed.Select(id => new V1.Run { Date = id.Date.Iso(), Train = id.Train }) } });

        var snapshot = version == 0;
        foreach (var update in updates)
            (update.Version, update.Snapshot) = (++version, snapshot);
        sent = runs;
        return updates;
    }

    private bool IsOnLine(Run run, Railway railway) =>
        line is null || run.Calls.Any(call => railway.LinesThrough(call.Station).Any(through => through.Id == line));

    private bool HasChanged(Run run) =>
        !sent.TryGetValue(run.Id, out var before) || (!ReferenceEquals(before, run) && !Message(before).Equals(Message(run)));

    private static V1.Run Message(Run run)
    {
        var message = new V1.Run
        {
            Date = run.Id.Date.Iso(),
            Train = run.Id.Train,
            Category = run.Category.Id,
            Calls = { run.Calls.Select(Message) },
            Losses =
            {
                run.Losses.Select(loss => new V1.Loss
                {
                    From = loss.Step.From ?? "",
                    To = loss.Step.To,
                    Minutes = loss.Minutes,
                    KnockOn = loss.IsKnockOn,
                    Department = loss.Department.Id,
                    Cause = loss.Cause.Id,
                    HeldBy = loss.HeldBy?.Train ?? "",
                }),
            },
        };
        if (run.Points.LastOrDefault(point => point.Actual is not null).Lateness is { } minutes)
            message.LateMinutes = minutes;
        return message;
    }

    private static V1.Call Message(Call call) => new()
    {
        Station = call.Station,
        PlannedArrival = Stamp(call.PlannedArrival),
        ActualArrival = Stamp(call.Arrival?.At),
        PlannedDeparture = Stamp(call.PlannedDeparture),
        ActualDeparture = Stamp(call.Departure?.At),
        Track = call.Track ?? "",
        ArrivalCancelled = call.Cancelled.HasFlag(Sides.Arrival),
        DepartureCancelled = call.Cancelled.HasFlag(Sides.Departure),
    };

    private static Timestamp? Stamp(Instant? time) => time?.ToDateTimeOffset().ToTimestamp();
}
