using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Api.Accounts;

/// <summary>What every list of the API takes: the service dates (today's, if none is named) and the page.</summary>
internal sealed record AccountQuery(
    HttpRequest Request, ILedger Ledger, TimeProvider Clock, string? Date, string? From, string? To, int Offset = 0,
    int Limit = Paging.DefaultSize)
{
    public IAsyncEnumerable<DayAccount> Accounts()
    {
        var today = Ledger.History.At(Clock.Now()).Settings.DateOf(Clock.Now());
        return Ledger.AccountsAsync(DateRange.Of(Date, From, To) ?? new(today, today), Request.HttpContext.RequestAborted);
    }

    public Task<Page<TItem>> PageAsync<T, TItem>(Func<DayAccount, IEnumerable<T>> select, Func<T, Railway, TItem> show) =>
        PageAsync(Accounts().SelectMany(select, (account, each) => (each, account.Railway)), show);

    /// <summary>Counts them all, and words only those on the page.</summary>
    public async Task<Page<TItem>> PageAsync<T, TItem>(IAsyncEnumerable<(T, Railway)> all, Func<T, Railway, TItem> show)
    {
        var (size, items, total) = (Paging.Size(Limit), new List<TItem>(), 0);
        if (Offset < 0)
            throw new BadInputException("offset", "must be 0 or more.");
        await foreach (var (each, railway) in all)
        {
            if (total++ >= Offset && items.Count < size)
                items.Add(show(each, railway));
        }

        return new(items, total, Offset + items.Count < total ? Request.With("offset", Offset + items.Count) : null);
    }
}

/// <summary>Narrows a list to some runs. <paramref name="Station"/> and <paramref name="Line"/> pick those that go there.</summary>
internal sealed record RunFilter(string? Train, string? Category, string? Station, string? Line)
{
    public IEnumerable<Run> RunsOf(DayAccount account)
    {
        var railway = account.Railway;
        Known.Demand("category", Category, Core.Railways.Category.All.Select(category => category.Id));
        Known.Demand("station", Station, railway.Stations.Select(station => station.Code));
        Known.Demand("line", Line, railway.Lines.Select(line => line.Id));
        var onLine = Line is null ? null : railway.FindLine(Line)!.Stations.Select(station => station.Code).ToHashSet();
        return account.Runs.Where(run =>
            (Train is null || run.Carries(Train))
            && (Category is null || run.Category.Id == Category)
            && (Station is null || run.Calls.Any(call => call.Station == Station))
            && (onLine is null || run.Calls.Count(call => onLine.Contains(call.Station)) > 1));
    }
}
