using DispatchHub.Core.Runs;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Api;

/// <summary>Checks the names in a request against those that exist.</summary>
internal static class Known
{
    private const int MostListed = 20;

    /// <summary>Null if the name is known, or was not given.</summary>
    /// <param name="what">What it is not, such as "a station of this run".</param>
    public static Problem? Check(string field, string? name, string what, IEnumerable<string> known)
    {
        var all = known.Distinct().ToList();
        var listed = all.Count is > 0 and <= MostListed ? $"Use one of: {string.Join(", ", all)}." : null;
        return name is null || all.Contains(name) ? null : new(field, $"{name.Quoted()} is not {what}.{Suggestion.For(name, all, listed)}");
    }

    public static void Demand(string field, string? name, IEnumerable<string> known)
    {
        if (name is not null && Check(field, name, $"a known {field}", known) is { } problem)
            throw new BadInputException([problem]);
    }

    /// <summary>Whether the run has this number, on any part of its way.</summary>
    public static bool Carries(this Run run, string train) =>
        run.Id.Train == train || run.Renumberings.Any(change => change.Train == train);

    public static Run? Numbered(this IReadOnlyList<Run> runs, string train) =>
        runs.FirstOrDefault(run => run.Id.Train == train) ?? runs.FirstOrDefault(run => run.Carries(train));
}
