using System.CommandLine;
using System.Globalization;
using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Config;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Planner;

/// <summary><c>check</c>: the folder's errors, and the breaches of the norms in its timetable or in recorded runs.</summary>
internal sealed class CheckCommand : ICliCommand
{
    private const int MostListed = 500;

    private readonly PlannerOptions options = new();
    private readonly Option<string> config = new("--config") { HelpName = "FILE", Description = "Check a file of field links too." };
    private readonly Option<bool> all = new("--all") { Description = "List everything: advice too, and the norms that were used." };
    private readonly Option<bool> strict = new("--strict") { Description = "Count advice as breaches." };

    public Command Build()
    {
        (options.Folder.Required, options.Date.Description) = (false, "One service date. By default, all.");
        var command = options.Command(
            "check",
            "List a railway folder's errors (exit 2), and the breaches of the norms in its timetable or in recorded runs (exit 1).",
            [config, options.Date, .. options.ForRecords, all, strict]);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (railway, links) = Load(parsed.GetValue(options.Folder), parsed.GetValue(config));
        var norms = railway is null ? null : new RailwayNorms(railway);
        var found = norms is null ? [] : Find(parsed, norms);
        if (parsed.GetValue(strict))
            found = found.ConvertAll(breach => breach with { IsAdvice = false });

        var (output, language) = (parsed.InvocationConfiguration.Output, options.Language(parsed));
        if (!options.PrintJson(
            parsed, new { Breaches = found.ConvertAll(breach => BreachView.Of(breach, railway!)), Norms = norms?.Sources() }))
        {
            if (links is not null)
                output.WriteLine(
                    new Phrase($"No errors in the configuration. Links: {links}.", $"У конфігурації помилок немає. Ліній зв’язку: {links}.")
                        .In(language));
            if (norms is not null)
                Print(output, language, norms, found, parsed.GetValue(all));
        }

        return found.Exists(breach => !breach.IsAdvice) ? ExitCode.FaultsFound : ExitCode.Done;
    }

    /// <summary>Both are read before either is refused, so that every error is listed at once.</summary>
    private static (Railway? Railway, int? Links) Load(string? folder, string? configFile)
    {
        if (folder is null && configFile is null)
            throw new BadInputException("check", "Say what to check: --railway DIR, --config FILE, or both.");

        var problems = new Problems();
        var railway = folder is null ? null : Read(() => RailwayFolder.Load(folder));
        var links = configFile is null ? null : Read(() => GatewayConfig.Load(configFile, railway));
        problems.ThrowIfAny();
        return (railway, links?.Links.Count);

        T? Read<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (BadInputException bad)
            {
                problems.Add(bad);
                return default;
            }
        }
    }

    private List<Breach> Find(ParseResult parsed, RailwayNorms norms) =>
    [
        .. options.HasRecords(parsed) ? options.Records(parsed, norms.Railway).SelectMany(account => GraphCheck.OfExecuted(norms, account))
        : PlannerOptions.Asking(norms.Railway).Date(parsed.GetValue(options.Date)) is { } date ? GraphCheck.OfDate(norms, date)
        : GraphCheck.OfTimetable(norms),
    ];

    private static void Print(TextWriter output, Language language, RailwayNorms norms, List<Breach> found, bool everything)
    {
        var railway = norms.Railway;
        void Say(string english, string ukrainian) => output.WriteLine(new Phrase(english, ukrainian).In(language));
        var (stations, paths, advice) = (railway.Stations.Count, railway.Timetable.Count, found.Count(breach => breach.IsAdvice));
        Say(
            $"{railway.Settings.Name}: the folder is sound. Stations: {stations}. Paths: {paths}.",
            $"{railway.Settings.Name}: тека справна. Станцій: {stations}. Ниток: {paths}.");

        var onSomeDays = railway.Timetable.Where(path => !path.Days.IsDaily).Select(path => path.Train).ToHashSet();
        foreach (var breach in everything ? found : found.Where(breach => !breach.IsAdvice).Take(MostListed))
        {
            var (at, mark) =
                (breach.When.Start.InZone(railway.Zone), breach.IsAdvice ? new Phrase("advice: ", "порада: ").In(language) : "");
            var day = at.Year != TimetableDays.OrdinaryMonday.Year ? $"{at.Date.Iso()} "
                : breach.Trains.Any(run => onSomeDays.Contains(run.Train)) ? at.ToString("ddd ", CultureInfo.InvariantCulture)
                : "";
            var basis = breach.Kind is BreachKind.OpposingTrains or BreachKind.Window
                ? ""
                : $" ({breach.Needs.Basis.Words().In(language)})";
            output.WriteLine($"{day}{at:HH:mm}  {mark}{breach.Words(railway).In(language)}{basis}.");
        }

        var breaches = found.Count - advice;
        if (breaches == 0)
            Say("The norms are kept.", "Нормативів дотримано.");
        else
            Say($"Breaches: {breaches}.{(breaches > MostListed && !everything ? " --all lists the rest." : "")}", $"Порушень: {breaches}.");
        if (advice > 0 && !everything)
            Say(
                $"Advice, on norms that the folder does not state: {advice}. --all lists it.",
                $"Порад щодо нормативів, яких у теці не задано: {advice}. Їх покаже --all.");
        if (railway.Lines.SelectMany(Stretch.Along).Count(stretch => !stretch.HasKnownTracks) is > 0 and var unknown)
            Say(
                $"Stretches not checked for conflicts, as main_tracks is blank: {unknown}.",
                $"Перегонів не перевірено на конфлікти, бо main_tracks не задано: {unknown}.");
        if (everything)
            output.Write([norms.Sources()], language);
    }
}
