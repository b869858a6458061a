using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using FirmwareSim.Truth;

namespace FirmwareSim;

/// <summary>Simulated days on disk, ready for <c>replay</c>: <c>railway/</c>, <c>events.jsonl</c> and the truth.</summary>
internal static class CaseFolder
{
    /// <summary>Runs the simulation to its end, an hour at a time, so that any number of days fits in memory.</summary>
    public static (int Events, int Runs) Write(Railway railway, Simulation simulation, string folder)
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

        RailwayFolder.Write(railway, Path.Combine(folder, "railway"));
        var events = EventsFile.Write(Path.Combine(folder, "events.jsonl"), Events(), railway.Zone);
        TruthFiles.Write(runs, railway.Zone, folder);
        return (events, runs.Count);
    }
}
