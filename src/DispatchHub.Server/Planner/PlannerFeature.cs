using System.Threading.RateLimiting;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Planner;

/// <summary>The planner's routes. They only work things out, so whoever may look may ask.</summary>
internal sealed class PlannerFeature : IHubFeature
{
    private const int TimetableBytes = 32 * 1024 * 1024;
    private const int MostWaiting = 16;

    public void MapRoutes(WebApplication app)
    {
        var planner = app.MapGroup("/api/v1/planner").WithTags("Planner").RequireAuthorization(Access.View)
            .ProducesProblem(StatusCodes.Status400BadRequest);
        planner.MapGet("", ([AsParameters] PlannerDesk desk) => desk.Choices())
            .WithSummary("The lines and categories to plan with, and the busiest date");
        planner.MapGet("/path", PathOffer.FindAsync)
            .WithSummary("A free path for an extra train, round the others as they are running")
            .ProducesProblem(StatusCodes.Status404NotFound);

        var studies =
            planner.MapGroup("").AddEndpointFilter(OneAtATime(app.Lifetime)).ProducesProblem(StatusCodes.Status429TooManyRequests);
        studies.MapGet("/check", ([AsParameters] PlannerDesk desk, bool executed = false) => desk.CheckAsync(executed))
            .WithSummary("A line's timetable or executed graph, with its breaches of the norms");
        studies.MapGet("/capacity", async ([AsParameters] PlannerDesk desk) => CapacityStudy.Of(desk.Planned, await desk.ExecutedAsync()))
            .WithSummary("A line's capacity, load and recorded flow");
        studies.MapGet("/engines", ([AsParameters] PlannerDesk desk) => EngineStudy.Of(desk.Planned))
            .WithSummary("Engines and crews linked to a line's trains");
        studies.MapGet("/local-work", ([AsParameters] PlannerDesk desk) => LocalWorkStudy.Of(desk.Planned))
            .WithSummary("Train mass and length, pick-up trains, wagon dwell and humps");
        studies.MapGet("/plan", ([AsParameters] PlannerDesk desk, string[] add) => desk.Plan(add))
            .WithSummary("The timetable with more paths laid; each `add` is CATEGORY:PAIRS");
        studies.MapGet("/variant", Variant).WithSummary("The variant graph for a window");
        studies.MapGet("/compare", ([AsParameters] PlannerDesk desk) => desk.CompareWithFactAsync())
            .WithSummary("The comparison sheet of plan and fact");
        studies.MapPost("/compare", CompareAsync)
            .WithSummary("The comparison sheet of the timetable and another, sent as CSV or XLSX")
            .WithMetadata(new RequestSizeLimitAttribute(TimetableBytes));
    }

    private static LaidGraph Variant(
        [AsParameters] PlannerDesk desk, string from, string to, string start, string end, bool oneTrackOpen = false) =>
        desk.Variant(desk.Asked.Window(from, to, start, end, oneTrackOpen));

    private static async Task<Study> CompareAsync([AsParameters] PlannerDesk desk, Stream timetable)
    {
        using var content = new MemoryStream();
        await timetable.CopyToAsync(content, desk.Cancellation);
        return desk.CompareWith(content.ToArray());
    }

    /// <summary>A study can keep a core busy for seconds, and the live system must not be short of them.</summary>
    private static Func<EndpointFilterInvocationContext, EndpointFilterDelegate, ValueTask<object?>> OneAtATime(
        IHostApplicationLifetime lifetime)
    {
        var turns = new ConcurrencyLimiter(new() { PermitLimit = 1, QueueLimit = MostWaiting });
        lifetime.ApplicationStopped.Register(turns.Dispose);
        return async (context, next) =>
        {
            using var turn = await turns.AcquireAsync(cancellationToken: context.HttpContext.RequestAborted);
            return turn.IsAcquired
                ? await next(context)
                : TypedResults.Problem("The planner is busy. Try again shortly.", statusCode: StatusCodes.Status429TooManyRequests);
        };
    }
}
