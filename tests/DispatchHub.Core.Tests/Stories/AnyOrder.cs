using CsCheck;
using DispatchHub.Core.Accounts;

namespace DispatchHub.Core.Tests.Stories;

/// <summary>The promise that results depend on the set of events alone: any order, any repeats, live or replayed.</summary>
internal static class AnyOrder
{
    /// <summary>
    /// The greatest delay on the wire, in seconds: from none, which is the live stream, to days, which is any order at all.
    /// </summary>
    private static readonly int[] Lags = [0, 30, 1200, 200_000];

    /// <summary>The account of these events, after checking that other ways of feeding them give the same.</summary>
    public static DayAccount Reckon(RailwayHistory history, LocalDate date, IReadOnlyList<RailEvent> events, int rounds = 6)
    {
        var replayed = Replayed(history, date, events);
        var expected = Transcript(replayed);

        Gen.Select(Gen.Int, Gen.Int[0, Lags.Length - 1].Select(i => Lags[i])).Sample(
            (seed, lagSeconds) =>
            {
                var (random, live) = (new Random(seed), new ServiceDay(history, date));
                var sent = events.Concat(events.Where(_ => random.Next(5) == 0))
                    .OrderBy(e => e.Time + Duration.FromSeconds(random.Next(lagSeconds)));
                foreach (var e in sent)
                {
                    live.Add(e with { });
                    if (random.Next(1 + (events.Count / 60)) == 0)
                        live.Reckon();
                }

                Assert.Equal(expected, Transcript(live));
            },
            iter: rounds,
            threads: 1);
        return replayed.Reckon();
    }

    /// <summary>
    /// As <see cref="Reckon"/>, but in small rounds and with checks on the way: a later event may mend what an earlier one left stale.
    /// </summary>
    public static DayAccount Follow(RailwayHistory history, LocalDate date, IReadOnlyList<RailEvent> sent, int checks)
    {
        const int EventsInRound = 7;
        var (live, fed) = (new ServiceDay(history, date), 0);
        foreach (var spell in sent.Chunk(1 + (sent.Count / checks)))
        {
            foreach (var round in spell.Chunk(EventsInRound))
            {
                Array.ForEach(round, live.Add);
                live.Reckon();
            }

            Assert.Equal(Transcript(Replayed(history, date, sent.Take(fed += spell.Length))), Transcript(live));
        }

        return live.Reckon();
    }

    private static ServiceDay Replayed(RailwayHistory history, LocalDate date, IEnumerable<RailEvent> events)
    {
        var day = new ServiceDay(history, date);
        foreach (var e in events)
            day.Add(e);
        return day;
    }

    private static List<string> Transcript(ServiceDay day)
    {
        var (account, picture) = (day.Reckon(), day.Picture());
        IEnumerable<object> Parts(Run run) =>
        [
            run with { Losses = [], Renumberings = [], IdleCauses = [], Discrepancies = [], History = [] },
            .. run.Calls, .. run.Renumberings, .. run.IdleCauses, .. run.Discrepancies, .. run.History,
            .. run.Losses.SelectMany(loss => (object[])[loss, .. loss.Chain, .. loss.Evidence]),
        ];
        IEnumerable<object> all =
        [
            account.Horizon, .. account.Runs.SelectMany(Parts), .. account.Unused, .. account.Acknowledgements,
            .. account.Unnumbered.SelectMany(movement => (object[])[movement, .. movement.Calls]),
            .. account.Conditions.Faults, .. account.Conditions.Windows, .. account.Conditions.Restrictions,
            .. account.Railway.Circuits.Select(circuit => (circuit.Id, picture.Circuit(circuit.Id))),
            .. account.Railway.Signals.Select(signal => (signal.Id, picture.Signal(signal.Id))),
        ];
        return [.. all.Select(part => $"{part}")];
    }
}
