using System.CommandLine;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;

namespace FirmwareSim.Commands;

/// <summary>The flags that say what is to be simulated.</summary>
internal sealed class ScenarioFlags
{
    private readonly Option<string> railway = new("--railway") { HelpName = "DIR", Description = "The railway folder.", Required = true };
    private readonly Option<int> seed = Flags.Number("--seed", 0, int.MaxValue, "The same seed gives the same days.", 1);
    private readonly Option<string> date = Flags.Text("--date", "DATE", "The first service date.");
    private readonly Option<int> days = Flags.Number("--days", 1, 3660, "How many service dates to run.", 1);
    private readonly Option<double> incidents =
        Flags.Number("--incidents", 0.0, 20, "How much goes wrong: 0 for nothing, 1 for a poor day.", 1);
    private readonly Option<bool> noise = Flags.Switch("--noise", "Flicker, false occupancy, shunting; lost, repeated and late messages.");
    private readonly Option<bool> gps = Flags.Switch("--gps", "Every train reports a fix every 10 s.");
    private readonly Option<bool> noCircuits =
        Flags.Switch("--no-circuits", "No circuit or signal reports. Without --gps, stations report times.");
    private readonly Option<bool> noDescribers = Flags.Switch("--no-describers", "Nothing gives the trains' numbers.");

    public IEnumerable<Option> All => [railway, seed, date, days, incidents, noise, gps, noCircuits, noDescribers];

    public Railway Railway(ParseResult parsed) => RailwayFolder.Load(parsed.GetRequiredValue(railway));

    public int Days(ParseResult parsed) => parsed.GetValue(days);

    public SimulationOptions Options(ParseResult parsed) => new(parsed.GetValue(seed))
    {
        Incidents = parsed.GetValue(incidents),
        Noise = parsed.GetValue(noise),
        Gps = parsed.GetValue(gps),
        Circuits = !parsed.GetValue(noCircuits),
        Describers = !parsed.GetValue(noDescribers),
    };

    /// <summary>With no <c>--date</c>, the preferred one; or the timetable's own first date, if no train runs then.</summary>
    public LocalDate FirstDay(ParseResult parsed, Railway folder, LocalDate preferred)
    {
        var dated = folder.Timetable.SelectMany(path => path.Days.Dates).ToList();
        bool HasTrains(LocalDate first) => Enumerable.Range(0, Days(parsed))
            .Any(i => folder.Timetable.Any(path => path.RunsOn(first.PlusDays(i))));

        var chosen = parsed.GetValue(date) is { } text
            ? Written.Date(text) ?? throw new BadInputException("--date", Written.WhyNoDate(text))
            : HasTrains(preferred) || dated.Count == 0 ? preferred : dated.Min();
        return chosen.Year is <= Limits.FirstYear or > Limits.LastYear - 11
            ? throw new BadInputException("--date", $"Give a year from {Limits.FirstYear + 1} to {Limits.LastYear - 11}.")
            : HasTrains(chosen) ? chosen
            : throw new BadInputException("--date", $"The timetable has no train on {chosen.Iso()}. Give a date on which trains run.");
    }
}
