using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Api.Railways;

internal sealed record LineStationItem(string Code, double Km, int MainTracks);

internal sealed record LineItem(string Id, IReadOnlyList<LineStationItem> Stations)
{
    public static LineItem Of(Line line) => new(line.Id, [.. line.Stations.Select(s => new LineStationItem(s.Code, s.Km, s.MainTracks))]);
}

internal sealed record StationItem(string Code, string Name, double? Lat, double? Lon, IReadOnlyList<string> Tracks);

internal sealed record CircuitItem(
    string Id, string Line, double FromKm, double ToKm, string? Station, string? Track, IReadOnlyList<string> Next);

internal sealed record CategoryItem(string Id, ReportGroup? Group, Phrase Name);

internal sealed record RailwayItem(
    string Name, string TimeZone, LocalTime ReportingDayEnds, IReadOnlyList<CategoryItem> Categories, IReadOnlyList<StationItem> Stations,
    IReadOnlyList<LineItem> Lines, IReadOnlyList<CircuitItem> Circuits, IReadOnlyList<Signal> Signals);

internal sealed record CauseItem(string Id, string Department, Phrase Name, string? Uic);

internal sealed record CauseList(IReadOnlyList<Department> Departments, IReadOnlyList<CauseItem> Causes);

/// <summary>The railway as it is now, or as it was at the time <c>at</c>.</summary>
internal sealed class RailwayRoutes : IHubFeature
{
    public void MapRoutes(WebApplication app)
    {
        var api = app.MapGroup("/api/v1").WithTags("Railway").RequireAuthorization(Access.View);
        api.MapGet("railway", (ILedger ledger, TimeProvider clock, string? at) => Describe(RailwayAt(ledger, clock, at)))
            .WithSummary("Stations, lines, circuits and signals, now or at a time");
        api.MapGet("causes", (ILedger ledger, TimeProvider clock, string? at) => List(RailwayAt(ledger, clock, at).Causes))
            .WithSummary("The departments and their causes");
    }

    private static Railway RailwayAt(ILedger ledger, TimeProvider clock, string? at) =>
        ledger.History.At(VersionRequest.Time(at, "at", ledger.History.At(clock.Now()).Zone) ?? clock.Now());

    private static CauseList List(CauseTable causes) =>
        new([.. causes.Departments], [.. causes.All.Select(cause => new CauseItem(cause.Id, cause.Department.Id, cause.Name, cause.Uic))]);

    private static RailwayItem Describe(Railway railway) => new(
        railway.Settings.Name,
        railway.Zone.Id,
        railway.Settings.ReportingDayEnds,
        [.. Category.All.Select(category => new CategoryItem(category.Id, category.Group, category.Name))],
        [.. railway.Stations.Select(s => new StationItem(s.Code, s.Name, s.Location?.Lat, s.Location?.Lon, [.. railway.TracksOf(s.Code)]))],
        [.. railway.Lines.Select(LineItem.Of)],
        [.. railway.Circuits.Select(c => new CircuitItem(c.Id, c.Line, c.FromKm, c.ToKm, c.Station, c.Track, c.Next))],
        railway.Signals);
}
