using System.ComponentModel;
using DispatchHub.Reports.Realtime;
using DispatchHub.Reports.Realtime.Schema;
using DispatchHub.Server.Display;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using Google.Protobuf;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Reporting;

/// <summary>GTFS Realtime, for journey planners and station boards.</summary>
internal sealed class RealtimeFeature : IHubFeature
{
    private const string Protobuf = "application/x-protobuf";

    public void MapRoutes(WebApplication app)
    {
        var routes = app.MapGroup("/api/v1/gtfs-realtime").WithTags("GTFS Realtime").RequireAuthorization(Access.View);
        Map(routes, "trip-updates", "Actual and expected times of the trains that are running", feeds => feeds.TripUpdates());
        Map(routes, "vehicle-positions", "Where the trains that are running were last seen", feeds => feeds.VehiclePositions());
    }

    private static void Map(RouteGroupBuilder routes, string name, string summary, Func<RealtimeFeeds, FeedMessage> feedOf)
    {
        void Serve(string extension, string mediaType, Func<FeedMessage, byte[]> encode) =>
            routes.MapGet($"/{name}.{extension}", async Task<FileContentHttpResult> (
                    HttpContext http, [Description("Freight and service trains too.")] bool all = false) =>
                    TypedResults.Bytes(encode(feedOf(await FeedsAsync(http.RequestServices, all, http.RequestAborted))), mediaType))
                .Produces<Stream>(contentType: mediaType)
                .WithSummary(summary);

        Serve("pb", Protobuf, feed => feed.ToByteArray());
        Serve("json", "application/json", feed => System.Text.Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(feed)));
    }

    private static async Task<RealtimeFeeds> FeedsAsync(IServiceProvider services, bool all, CancellationToken cancellation)
    {
        var desk = services.GetRequiredService<ReportDesk>();
        var now = desk.Now;
        var accounts = await desk.AccountsAsync(new(now, now), [], cancellation);
        var outlook = services.GetService<IOutlookSource>() is { } source ? await source.OutlookAsync(accounts, now, cancellation) : null;
        var runs = accounts.SelectMany(account => account.Runs).Where(run => all || run.Category.CarriesPeople);
        return new(services.GetRequiredService<ILedger>().History.At(now), [.. runs], outlook, now);
    }
}
