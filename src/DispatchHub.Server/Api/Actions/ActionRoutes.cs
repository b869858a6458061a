using System.Text.Json;
using DispatchHub.Core.Events;
using DispatchHub.Server.Api.Accounts;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Api.Actions;

internal sealed class ActionRoutes : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings) => builder.Services.AddSingleton<Desk>();

    public void MapRoutes(WebApplication app) => app.MapPost("/api/v1/actions", ActAsync)
        .WithTags("Actions")
        .WithSummary("Make an entry as the dispatcher or the commission")
        .WithDescription(
            "The body is the event without device, seq and time. It is checked against the railway and the day, and stored with its " +
            "author. A ruling, and the withdrawal of one, need the commission's role.")
        .ProducesValidationProblem()
        .RequireAuthorization(Access.Dispatch);

    private static async Task<Results<Created<JsonElement>, ProblemHttpResult>> ActAsync(
        JsonElement action, HttpContext context, Desk desk, ILedger ledger, IAuthorizationService authorization)
    {
        var mayRule = (await authorization.AuthorizeAsync(context.User, Access.Rule)).Succeeded;
        var entry = await desk.EnterAsync(
            action, context.User.Identity?.Name, entry => mayRule || !IsCommissions(entry, ledger), context.RequestAborted);
        return entry is null
            ? TypedResults.Problem("Only the commission may make or withdraw a ruling.", statusCode: StatusCodes.Status403Forbidden)
            : TypedResults.Created(
                $"/api/v1/events?id={Uri.EscapeDataString(EventRoutes.Reference(entry.Id))}", entry.AsJson(ledger.History.At(entry.Time)));
    }

    private static bool IsCommissions(Entry entry, ILedger ledger) =>
        entry is RulingMade
        || (entry is EventWithdrawn withdrawal && ledger.Find([withdrawal.Event]).Any(stored => stored.Event is RulingMade));
}
