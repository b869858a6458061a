using System.CommandLine;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using FirmwareSim.Generation;

namespace FirmwareSim.Tests.Support;

internal static class Sim
{
    public const string Date = "2024-05-06";

    public static readonly LocalDate Day = new(2024, 5, 6);

    /// <summary>Four stations on single track, and a dozen trains.</summary>
    public static readonly Railway ShortLine = MadeUpRailway.Generate(seed: 1, stations: 4, trains: 12);

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Outcome Run(Railway railway, SimulationOptions options) => Simulation.Run(railway, Day, 1, options);

    /// <summary>Runs <c>firmware-sim</c> in this process.</summary>
    public static async Task<(int Code, string Output, string Errors)> Command(
        IEnumerable<string> arguments, CancellationToken? stop = null)
    {
        var console = new InvocationConfiguration
        {
            Output = new StringWriter(),
            Error = new StringWriter(),
            ProcessTerminationTimeout = null,
        };
        var code = await Program.RunAsync([.. arguments], console, stop ?? Cancellation).WaitAsync(Eventually.Patience, Cancellation);
        return (code, $"{console.Output}", $"{console.Error}");
    }

    public static string WithShortLine(this ScratchFolder folder)
    {
        RailwayFolder.Write(ShortLine, folder["railway"]);
        return folder["railway"];
    }

    /// <summary>A railway from the rows of its tables.</summary>
    public static Railway Folder(string stations, string timetable, string? circuits = null)
    {
        using var folder = new ScratchFolder();
        folder.Write("railway.json", """{"name": "Test", "timeZone": "UTC"}""");
        folder.Write("stations.csv", $"code,name,line,km,main_tracks\n{stations}");
        folder.Write("timetable.csv", $"train,category,station,arrival,departure\n{timetable}");
        if (circuits is not null)
            folder.Write("circuits.csv", $"id,line,from_km,to_km,station,track,next\n{circuits}");
        return RailwayFolder.Load(folder.Root);
    }

    public static List<string> AsJson(this IEnumerable<RailEvent> events) =>
        [.. events.Select(each => System.Text.Encoding.UTF8.GetString(EventCodec.Write(each)))];
}
