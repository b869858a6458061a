using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Reporting;

/// <summary>Reads what was asked for in an address or on the command line, and gathers every problem with it.</summary>
internal sealed class Wishes(RailwayHistory history, Instant now)
{
    private readonly List<Problem> problems = [];

    /// <summary>A line or a department of an earlier version can still be asked for.</summary>
    private IEnumerable<Railway> Railways => history.Versions.Select(version => version.Railway).Reverse();

    public void Refuse(string name, string message) => problems.Add(new Problem(name, message));

    public void ThrowIfRefused()
    {
        if (problems.Count > 0)
            throw new BadInputException(problems);
    }

    /// <summary>A date, <c>today</c> or <c>yesterday</c>. Null once refused.</summary>
    public LocalDate? Day(string name, string text)
    {
        var today = history.At(now).Settings.ReportingDayOf(now);
        var day = text.Trim().ToLowerInvariant() switch
        {
            "today" => today,
            "yesterday" => today.PlusDays(-1),
            var other => Written.Date(other),
        };
        if (day is null)
            Refuse(name, $"{Written.WhyNoDate(text)} You may also say today or yesterday.");
        return day;
    }

    public Language Language(string? text) =>
        OneOf("lang", text, ["en", "uk"], (string code) => code) == "uk" ? Core.Language.Ukrainian : Core.Language.English;

    public Line? Line(string? text) => OneOf("line", text, Railways.SelectMany(railway => railway.Lines), line => line.Id);

    public Department? Department(string? text) =>
        OneOf(
            "department",
            text,
            Core.Railways.Department.Standard.Concat(Railways.SelectMany(railway => railway.Causes.Departments)),
            known => known.Id);

    /// <summary>Null where nothing was asked for, and once refused. Letter case matters only where choices differ in no more.</summary>
    public T? OneOf<T>(string name, string? text, IEnumerable<T> choices, Func<T, string> idOf)
        where T : class
    {
        const int MostListed = 20;
        if (string.IsNullOrWhiteSpace(text))
            return null;

        var known = choices.DistinctBy(idOf).ToList();
        var found = known.Find(choice => idOf(choice) == text)
            ?? known.Find(choice => idOf(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        var listed = string.Join(", ", known.Take(MostListed).Select(idOf)) + (known.Count > MostListed ? ", …" : "");
        if (found is null)
            Refuse(name, $"{text.Quoted()} is not one of: {listed}.{Suggestion.For(text, known.Select(idOf))}");
        return found;
    }
}
