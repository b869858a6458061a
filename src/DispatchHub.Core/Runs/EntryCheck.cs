using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>Checks that what an entry names is on the railway and on its run.</summary>
internal static class EntryCheck
{
    /// <summary>Null if there is none.</summary>
    public static string? Objection(RunEntry entry, Run run, Railway railway) => entry switch
    {
        TimeCorrected corrected when !run.CallsAt(corrected.Station, corrected.Visit).Any() => DayPlan.NoSuchCall(run, corrected.Station),
        DetectorStopped stop when !run.CallsAt(stop.Station).Any() => DayPlan.NoSuchCall(run, stop.Station),
        MovementNamed named when railway.FindCircuit(named.Circuit) is null => NotListed(named.Circuit, "circuits.csv"),
        LossEntry { From: { } from } when !run.CallsAt(from).Any() => DayPlan.NoSuchCall(run, from),
        LossEntry word when !run.CallsAt(word.To, word.Visit).Any() => DayPlan.NoSuchCall(run, word.To),
        CauseGiven given => UnknownCause(given.Shares, railway),
        RulingMade ruling => UnknownCause(ruling.Shares, railway),
        _ => null,
    };

    public static string NotListed(string id, string table) => $"\"{id}\" is not in {table}. Correct the sender, or add it there.";

    private static string? UnknownCause(IReadOnlyList<CauseShare> shares, Railway railway) =>
        shares.Count == 0 ? "It names no cause."
        : shares.FirstOrDefault(share => railway.Causes.Find(share.Cause) is null) is { } unknown ? NotListed(unknown.Cause, "causes.csv")
        : null;
}
