using DispatchHub.Core.Accounts;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Api.Actions;

/// <summary>What is wrong with an entry about a run. It is stricter than the core, since a person is there to put it right.</summary>
internal sealed class RunEntryCheck(DayAccount account, Instant now)
{
    public static async Task<List<Problem>> ProblemsAsync(RunEntry entry, DaysAround days)
    {
        var date = entry.Date!.Value;
        List<Problem> problems = [.. new RunEntryCheck(await days.AccountAsync(date), days.Now).Problems(entry).OfType<Problem>()];
        if (problems.Count > 0)
            return problems;

        // The core has the last word: the day's entries are tried with this one among them.
        var trial = new GuardedDay(days.History, date, (_, _) => { });
        var history = (await days.RunsAroundAsync(date)).SelectMany(run => run.History);
        trial.AddRange([.. history.Where(item => item.Withdrawal is null).Select(item => item.Entry), entry]);
        return [.. trial.Reckon().Unused.Where(unused => unused.Id == entry.Id).Select(unused => new Problem("action", unused.Reason))];
    }

    private static Problem? CallOf(Run run, string field, string? station) =>
        Known.Check(field, station, $"a station of train {run.Id.Train}", run.Calls.Select(call => call.Station));

    private static Problem? When(bool isWrong, string field, string message) => isWrong ? new(field, message) : null;

    private IEnumerable<Problem?> Problems(RunEntry entry) => (entry, account.Runs.Numbered(entry.Train)) switch
    {
        (ExtraAdded extra, _) =>
        [
            Taken("train", extra.Train),
            .. extra.Stops.Select(
                stop => Known.Check("stops", stop.Station, "a station", account.Railway.Stations.Select(known => known.Code))),
        ],
        (PathTaken, _) => [],
        (_, null) => [Known.Check("train", entry.Train, $"a train of {account.Date.Iso()}", account.Runs.Select(run => run.Id.Train))],
        (LossEntry word, var run) => [CallOf(run, "from", word.From), CallOf(run, "to", word.To), .. LossProblems(word, run)],
        (RunCancelled cancelled, var run) => [CallOf(run, "from", cancelled.From), CallOf(run, "to", cancelled.To)],
        (TimeCorrected corrected, var run) =>
        [
            CallOf(run, "station", corrected.Station),
            When(corrected.At > now + RailEvent.ClockTolerance, "at", "is in the future. Enter a time once it has happened."),
            When(
                corrected.At < run.PlannedStart - Duration.FromDays(1) || corrected.At > run.PlannedEnd + Duration.FromDays(2),
                "at",
                $"is days away from the run of {account.Date.Iso()}. Check both dates."),
        ],
        (MovementNamed named, _) =>
            [Known.Check("circuit", named.Circuit, "a circuit", account.Railway.Circuits.Select(circuit => circuit.Id))],
        (TrainRenumbered renumbered, var run) =>
            [CallOf(run, "station", renumbered.Station), run.Carries(renumbered.As) ? null : Taken("as", renumbered.As)],
        (TrainsJoined joined, var run) => [CallOf(run, "station", joined.Station)],
        (TrainsSplit split, var run) => [CallOf(run, "station", split.Station)],
        (DetectorStopped stop, var run) => [CallOf(run, "station", stop.Station)],
        _ => [],
    };

    private Problem? Taken(string field, string number) =>
        When(account.Runs.Numbered(number) is not null, field, $"{number.Quoted()} is in use on {account.Date.Iso()}. Give a free number.");

    private IEnumerable<Problem?> LossProblems(LossEntry word, Run run)
    {
        var causes = account.Railway.Causes;
        var shares = word switch { CauseGiven note => note.Shares, RulingMade ruling => ruling.Shares, _ => [] };
        var given = shares.Sum(share => share.Minutes ?? 0);
        var lost = run.Losses.Where(loss => (loss.Step.From, loss.Step.To) == (word.From, word.To)).ToList();
        var stations = run.Calls.Select(call => call.Station).ToList();
        return
        [
            .. shares.Select(share => Known.Check("cause", share.Cause, "a cause", causes.All.Select(cause => cause.Id))),
            Known.Check(
                "department", (word as LossDisputed)?.Department, "a department", causes.Departments.Select(department => department.Id)),
            When(
                word.From is { } from && stations.LastIndexOf(word.To) is >= 0 and var to && stations.IndexOf(from) > to,
                "from",
                "comes after \"to\" on this train's way. Swap them."),
            When(
                shares.Count(share => share.Minutes is null) > 1,
                "shares",
                "may leave out the minutes of one cause only, which takes the rest."),
            When(
                lost.Count > 0 && given > lost.Sum(loss => loss.Minutes),
                "shares",
                $"come to {given} min, and {lost.Sum(loss => loss.Minutes)} were lost there."),
            When(word is LossDisputed && run.Losses.Count == 0, "train", "has lost no time, so there is nothing to dispute."),
            When(
                word is CauseGiven && lost.Count > 0 && lost.TrueForAll(loss => loss.Basis == Basis.Ruling),
                "cause",
                "cannot be changed, as the commission has ruled on this loss. Only another ruling replaces that."),
        ];
    }
}
