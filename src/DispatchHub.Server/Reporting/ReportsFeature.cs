using System.CommandLine;
using System.Threading.RateLimiting;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Reporting;

/// <summary>The managers' reports and the printed graph.</summary>
internal sealed class ReportsFeature : IHubFeature
{
    private static readonly Option<string> Folder = new("--reports")
    {
        Description = "Write each closed day's report to this folder, in every format and both languages.",
        HelpName = "DIR",
    };

    public IEnumerable<Option> Options => [Folder];

    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        // Made at once, so that a wrong path is told at the start and not in the night.
        var folder = settings.Arguments.GetValue(Folder) is { Length: > 0 } path ? Directory.CreateDirectory(path).FullName : null;
        builder.Services
            .AddSingleton(services =>
                new IssuedReports(settings.DataFolder, issues: true, services.GetRequiredService<ILogger<IssuedReports>>()))
            .AddSingleton<ReportDesk>()
            .AddHostedService(services => new DayCloser(
                folder,
                services.GetRequiredService<ReportDesk>(),
                services.GetRequiredService<IssuedReports>(),
                services.GetRequiredService<ILedger>(),
                services.GetRequiredService<TimeProvider>(),
                services.GetRequiredService<ILogger<DayCloser>>()));
    }

    public void MapRoutes(WebApplication app)
    {
        // A report takes a core and holds its runs in memory, so few are made at once, and the field's events never wait for them.
        var press = new ConcurrencyLimiter(new() { PermitLimit = 2, QueueLimit = 64 });
        app.Lifetime.ApplicationStopped.Register(press.Dispose);
        var routes = app.MapGroup("/api/v1").WithTags("Reports").RequireAuthorization(Access.View)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .AddEndpointFilter(async (call, next) =>
            {
                using var turn = await press.AcquireAsync(cancellationToken: call.HttpContext.RequestAborted);
                return turn.IsAcquired
                    ? await next(call)
                    : TypedResults.Problem(
                        "Too many reports are being made. Try again in a minute.", statusCode: StatusCodes.Status429TooManyRequests);
            });
        ReportRoutes.Map(routes);
        DrillRoutes.Map(routes);
    }
}
