using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>Takes numbers from the timetable, by place, direction and time. No number is better than a wrong one.</summary>
internal sealed class TimetableMatch(DayPlan plan, DescribedRuns described)
{
    private const double LeastMargin = 4;
    private const double MarginShare = 0.25;

    /// <summary>The misfit at which leaving a journey or a run without a partner is as likely as pairing it.</summary>
    private const double Unpaired = 90;

    private readonly Dictionary<RunId, List<Sighting>> seen = [];

    /// <summary>The outcome rests on what describers show of these runs.</summary>
    public IEnumerable<RunId> Consulted => seen.Keys;

    /// <summary>The fits that leave no doubt, surest first: each one that is settled may settle others.</summary>
    /// <param name="nameless">Is left with those that stay unnumbered.</param>
    public IEnumerable<Fit> Number(List<Nameless> nameless)
    {
        var open = nameless.SelectMany(Fits).ToList();
        while (Surest(open) is [_, ..] settled)
        {
            var rest = new List<Nameless>();
            foreach (var fit in settled)
            {
                // A movement that goes on beyond its run is another train from there.
                var (last, own) = (fit.Pairs[^1].Visit, fit);
                nameless.RemoveAll(item => item.Journey == fit.Journey);
                if (fit.GoesAstray(plan.Railway))
                {
                    rest.Add(new(fit.Journey.After(last)));
                    own = fit with { Journey = fit.Journey.Before(last) };
                }

                SeenOf(fit.Run).AddRange(own.Journey.SightingsOf(fit.Run, fit.Pairs));
                yield return own;
            }

            nameless.AddRange(rest);
            var (journeys, runs) = (settled.Select(fit => fit.Journey).ToHashSet(), settled.ToLookup(fit => fit.Run.Id));
            open =
            [
                .. open.Where(fit => !journeys.Contains(fit.Journey) && !runs[fit.Run.Id].Any(fit.Overlaps))
                    .Select(fit => runs.Contains(fit.Run.Id) ? Try(fit.Journey, fit.Run) : fit)
                    .OfType<Fit>(),
                .. rest.SelectMany(Fits),
            ];
        }
    }

    /// <summary>
    /// A fit is sure if every rival is clearly worse, counting what the journey or run that it displaces would be left with.
    /// </summary>
    private static List<Fit> Surest(List<Fit> fits)
    {
        var ranked = fits.OrderBy(fit => fit.Misfit).ToList();
        var (byJourney, byRun) = (ranked.ToLookup(fit => fit.Journey), ranked.ToLookup(fit => fit.Run.Id));
        IEnumerable<Fit> OtherRuns(Fit fit) => byJourney[fit.Journey].Where(other => other != (object)fit && !fit.EndsBefore(other));
        IEnumerable<Fit> OtherJourneys(Fit fit) => byRun[fit.Run.Id].Where(other => other != (object)fit && fit.Overlaps(other));

        static bool Beats(Fit fit, Fit rival, Func<Fit, IEnumerable<Fit>> displaced) =>
            rival.Misfit + Best(displaced(fit)) >= fit.Misfit + Best(displaced(rival)) + Math.Max(LeastMargin, fit.Misfit * MarginShare);
        static double Best(IEnumerable<Fit> fits) => Math.Min(Unpaired, fits.FirstOrDefault()?.Misfit ?? Unpaired);

        return fits.FindAll(fit =>
            OtherRuns(fit).All(rival => Beats(fit, rival, OtherJourneys)) && OtherJourneys(fit).All(rival => Beats(fit, rival, OtherRuns)));
    }

    private List<Sighting> SeenOf(Run run) =>
        seen.TryGetValue(run.Id, out var known) ? known : seen[run.Id] = [.. described.SightingsOf(run.Id)];

    private IEnumerable<Fit> Fits(Nameless item) =>
        item.Candidates(plan)
            .Select((run, index) => described.IsComplete(run) ? null
                : SeenOf(run).Count > 0 ? Try(item.Journey, run)
                : item.FreshFit(index, plan.Railway))
            .OfType<Fit>();

    private Fit? Try(Journey journey, Run run) =>
        SeenOf(run) is var known && Sighting.Cover(known, run) ? null : Fit.Try(journey, run, known, plan.Railway);
}
