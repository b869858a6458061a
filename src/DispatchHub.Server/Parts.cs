using DispatchHub.Server.Api;
using DispatchHub.Server.Api.Accounts;
using DispatchHub.Server.Api.Actions;
using DispatchHub.Server.Api.Railways;
using DispatchHub.Server.Clusters;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Demo;
using DispatchHub.Server.Display;
using DispatchHub.Server.Field;
using DispatchHub.Server.Forecasts;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Imports;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Norms;
using DispatchHub.Server.Operations;
using DispatchHub.Server.Pages;
using DispatchHub.Server.Planner;
using DispatchHub.Server.Replay;
using DispatchHub.Server.Reporting;
using DispatchHub.Server.Security;
using DispatchHub.Server.Security.Commands;

namespace DispatchHub.Server;

/// <summary>Everything that the program is made of.</summary>
internal static class Parts
{
    /// <summary>In the order of the help.</summary>
    public static IReadOnlyList<ICliCommand> Commands() =>
    [
        new DemoCommand(),
        new InitCommand(),
        new ImportCommand(),
        new CheckCommand(),
        new ServeCommand(),
        new EdgeCommand(),
        new ReplayCommand(),
        new ReportCommand(),
        new TimetableCommand(),
        new PlanCommand(),
        new VariantCommand(),
        new CapacityCommand(),
        new EnginesCommand(),
        new LocalWorkCommand(),
        new CompareCommand(),
        new NormsCommand(),
        new UserCommand(),
        new DeviceCommand(),
        new TokenCommand(),
        new ExportCommand(),
        new BackupCommand(),
        new RestoreCommand(),
        new VerifyCommand(),
        new ArchiveCommand(),
        new UnarchiveCommand(),
        new ClusterCommand(),
    ];

    /// <summary>In the order in which they add their middleware: access comes before all that it guards.</summary>
    public static IReadOnlyList<IHubFeature> Features() =>
    [
        new AccessFeature(),
        new AccountRoutes(),
        new ActionRoutes(),
        new ClusterFeature(),
        new DisplayFeature(),
        new EventRoutes(),
        new FieldFeature(),
        new ForecastFeature(),
        new HealthFeature(),
        new LedgerFeature(),
        new LogsFeature(),
        new MetricsFeature(),
        new NormsFeature(),
        new OpenApiFeature(),
        new PagesFeature(),
        new PlannerFeature(),
        new RailwayRoutes(),
        new RealtimeFeature(),
        new ReferenceFeature(),
        new ReportsFeature(),
        new ResultRoutes(),
        new TimetableRoutes(),
    ];
}
