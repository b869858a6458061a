using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using FirmwareSim.Truth;

namespace FirmwareSim;

/// <summary>Simulated days on disk, ready for <c>replay</c>: <c>railway/</c>, <c>events.jsonl</c> and the truth.</summary>
internal static class CaseFolder
{
    public static (int Events, int Runs) Write(Railway railway, Simulation simulation, string folder)
    {
        RailwayFolder.Write(railway, Path.Combine(folder, "railway"));
        return WriteDays(simulation, railway.Zone, folder);
    }

    /// <summary>Runs the simulation to its end, an hour at a time, so that the events never have to fit in memory.</summary>
    public static (int Events, int Runs) WriteDays(Simulation simulation, DateTimeZone zone, string folder)
    {
        var runs = new List<TrueRun>();
        IEnumerable<RailEvent> Events()
        {
            while (!simulation.IsOver)
            {
                var hour = simulation.Advance(simulation.Now + Duration.FromHours(1));
                runs.AddRange(hour.Runs);
                foreach (var sent in hour.Events)
                    yield return sent;
            }
        }

        Directory.CreateDirectory(folder);
        var events = EventsFile.Write(Path.Combine(folder, "events.jsonl"), Events(), zone);
        TruthFiles.Write(runs, zone, folder);
        return (events, runs.Count);
    }
}
