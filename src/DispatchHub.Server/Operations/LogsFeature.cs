using System.CommandLine;
using DispatchHub.Server.Hosting;
using Microsoft.Extensions.Logging.Console;

namespace DispatchHub.Server.Operations;

/// <summary>The log goes to standard error, a line for each entry.</summary>
internal sealed class LogsFeature : IHubFeature
{
    private const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";

    private static readonly Option<bool> Json = new("--log-json")
    {
        Description = "Write the log as JSON, with each entry's fields apart.",
    };

    private static readonly Option<LogLevel> Level = new("--log-level")
    {
        Description = "The least that is logged.",
        DefaultValueFactory = _ => LogLevel.Information,
    };

    public IEnumerable<Option> Options => [Json, Level];

    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var level = settings.Arguments.GetValue(Level);
        var ofLibraries = level is LogLevel.Information ? LogLevel.Warning : level;

        // The journal reports its own state once; the health checks would repeat it at every probe.
        builder.Logging.SetMinimumLevel(ofLibraries)
            .AddFilter("DispatchHub", level)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            });
        if (settings.Arguments.GetValue(Json))
            builder.Logging.AddJsonConsole(Stamp);
        else
            builder.Logging.AddSimpleConsole(Stamp).AddSimpleConsole(format => format.SingleLine = true);
    }

    private static void Stamp(ConsoleFormatterOptions format)
    {
        format.TimestampFormat = format is JsonConsoleFormatterOptions ? Timestamp : $"{Timestamp} ";
        format.UseUtcTimestamp = true;
    }
}
