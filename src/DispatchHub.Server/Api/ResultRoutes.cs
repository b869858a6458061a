using System.Globalization;
using System.Text;
using DispatchHub.Core.Accounts;
using DispatchHub.Reports.Results;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Api;

/// <summary><c>runs.csv</c> and <c>delays.csv</c>, by the same writers as <c>replay</c>.</summary>
internal sealed class ResultRoutes : IHubFeature
{
    public void MapRoutes(WebApplication app)
    {
        Map(app, "runs.csv", text => new RunsCsv(text).Add).WithSummary("Planned and actual times, of the dates asked for or of all");
        Map(app, "delays.csv", text => new DelaysCsv(text).Add)
            .WithSummary("Lost minutes and their causes, of the dates asked for or of all");
    }

    private static RouteHandlerBuilder Map(WebApplication app, string name, Func<TextWriter, Action<DayAccount>> open) => app
        .MapGet($"/api/v1/{name}", async (HttpResponse response, ILedger ledger, string? date, string? from, string? to) =>
        {
            var cancellation = response.HttpContext.RequestAborted;
            var dates = (IEnumerable<LocalDate>?)DateRange.Of(date, from, to) ?? ledger.ServiceDates();
            var day = new StringBuilder();
            await using var text = new StringWriter(day, CultureInfo.InvariantCulture);
            var write = open(text);
            response.ContentType = "text/csv; charset=utf-8";
            await foreach (var account in ledger.AccountsAsync(dates, cancellation))
            {
                write(account);
                await response.WriteAsync(day.ToString(), cancellation);
                day.Clear();
            }

            await response.WriteAsync(day.ToString(), cancellation);
        })
        .Produces<string>(contentType: "text/csv")
        .WithTags("Results")
        .RequireAuthorization(Access.View);
}
