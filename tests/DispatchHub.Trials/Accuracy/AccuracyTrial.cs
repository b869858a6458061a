using System.CommandLine;
using DispatchHub.Server.Commands;
using FirmwareSim;

namespace DispatchHub.Trials.Accuracy;

/// <summary><c>accuracy</c>: how much of the truth of simulated days the core recovers from their events.</summary>
internal sealed class AccuracyTrial : ICliCommand
{
    private static readonly OrderedDictionary<string, SimulationOptions> Fields = new()
    {
        ["describers"] = new(),
        ["circuits"] = new() { Describers = false },
        ["gps"] = new() { Circuits = false, Gps = true },
        ["times"] = new() { Circuits = false },
    };

    private readonly Option<int> days = new("--days") { Description = "How many seeded days.", DefaultValueFactory = _ => 50 };
    private readonly Option<int> seed = new("--seed") { Description = "The first seed.", DefaultValueFactory = _ => 1 };
    private readonly Option<bool> verbose = new("--verbose", "-v") { Description = "List every miss." };
    private readonly Option<string> write = new("--write") { Description = "Write the first seed's day here as a case.", HelpName = "DIR" };

    private readonly Option<string[]> fields = new Option<string[]>("--field")
    {
        Description = "What reports: circuits with describers, or circuits, GPS or stations' times alone. By default, each in turn.",
        DefaultValueFactory = _ => [.. Fields.Keys],
    }.AcceptOnlyFromAmong([.. Fields.Keys]);

    public Command Build()
    {
        var command = new Command("accuracy", "Score tracking and attribution on simulated days.") { days, seed, fields, verbose, write };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var (output, chosen) = (parsed.InvocationConfiguration.Output, parsed.GetRequiredValue(fields));
        if (parsed.GetValue(write) is { } folder)
        {
            new TrialDay(parsed.GetValue(seed), Fields[chosen[0]]).Write(folder);
            return;
        }

        var rows = chosen.Select(field => Row(field, Total(Fields[field], parsed))).ToList();
        output.WriteLine(
            "| Field | Times | Right, % | Wrong | Track, % | Lost minutes | Scored | Department, % | Knock-on, % | Held by, % |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        rows.ForEach(output.WriteLine);
    }

    private Score Total(SimulationOptions field, ParseResult parsed)
    {
        var scored = Enumerable.Range(parsed.GetValue(seed), parsed.GetValue(days)).AsParallel().AsOrdered().Select(each =>
        {
            var misses = new List<string>();
            return (Score: new TrialDay(each, field).Score(misses.Add), Misses: misses);
        });
        var total = default(Score);
        foreach (var (score, misses) in scored)
        {
            total += score;
            if (parsed.GetValue(verbose))
                misses.ForEach(parsed.InvocationConfiguration.Output.WriteLine);
        }

        return total;
    }

    private static string Row(string field, Score score) =>
        $"| {field} | {score.Times.Of:N0} | {score.Times.Percent:F2} | {score.Wrong} | {score.Tracks.Percent:F1} | {score.Scored.Of:N0} "
        + $"| {score.Scored.Right:N0} | {score.Attribution.Percent:F1} | {score.KnockOn.Percent:F1} | {score.HeldBy.Percent:F1} |";
}
