using DispatchHub.Core.Accounts;
using DispatchHub.Core.Forecasting;
using DispatchHub.Server.Display;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Forecasts;

internal sealed class ForecastFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings) =>
        builder.Services.AddSingleton<IOutlookSource, LiveOutlook>();
}

/// <summary>The forecast for the display and the feeds. It learns from the days that it sees, and from the week before them.</summary>
internal sealed class LiveOutlook(ILedger ledger) : IOutlookSource
{
    private const int DaysRecalled = 7;

    /// <summary>With no new event, an outlook is good for this long.</summary>
    private static readonly Duration Fresh = Duration.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly Experience experience = new();
    private readonly HashSet<LocalDate> recalled = [];
    private (IReadOnlyList<DayAccount> Accounts, Outlook Outlook)? last;

    public async ValueTask<Outlook> OutlookAsync(IReadOnlyList<DayAccount> accounts, Instant now, CancellationToken cancellation)
    {
        if (accounts.Count == 0)
            return new(now, [], []);

        // One closed day at each call, so that the first picture does not wait for a week to be worked out.
        List<DayAccount> lessons = [.. accounts];
        if (NextToRecall(accounts[0].Date) is { } date)
            lessons.Insert(0, await ledger.AccountAsync(date, cancellation));

        lock (gate)
        {
            if (lessons.Count == accounts.Count && last is var (seen, outlook)
                && seen.SequenceEqual(accounts, ReferenceEqualityComparer.Instance)
                && now >= outlook.At && now - outlook.At < Fresh)
            {
                return outlook;
            }

            foreach (var run in lessons.SelectMany(account => account.Runs))
            {
                if ((run.Calls[^1].Departure ?? run.Calls[^1].Arrival) is { } end)
                    experience.Learn(run, end.At);
            }

            return (last = (accounts, new Forecaster(accounts, experience, now).Outlook())).Value.Outlook;
        }
    }

    private LocalDate? NextToRecall(LocalDate before)
    {
        var dates = ledger.Dates().Where(date => date < before).TakeLast(DaysRecalled);
        lock (gate)
            return dates.Cast<LocalDate?>().FirstOrDefault(date => recalled.Add(date!.Value));
    }
}
