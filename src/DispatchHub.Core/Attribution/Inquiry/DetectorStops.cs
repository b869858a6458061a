using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>A detector stop goes to the owner of the faulty vehicle. Three in a row with nothing found go to signalling.</summary>
internal sealed class DetectorStops
{
    private const int FalseAlarmsInARow = 3;

    private readonly Dictionary<EventId, List<DetectorStopped>> falseAlarms = [];

    /// <param name="stops">In time order.</param>
    public DetectorStops(IEnumerable<DetectorStopped> stops)
    {
        foreach (var history in stops.GroupBy(stop => stop.Detector))
        {
            List<DetectorStopped> row = [];
            foreach (var stop in history)
            {
                row = stop.Found == DetectorFinding.Nothing ? row : [];
                if (stop.Found == DetectorFinding.Nothing)
                    (falseAlarms[stop.Id] = row).Add(stop);
            }
        }
    }

    /// <summary>Null if no detector stopped the train here, or if it is not yet known whose the stop is.</summary>
    public Culprit? Blame(Rise rise, Scene scene)
    {
        var stop = rise.Run.History.Standing<DetectorStopped>().LastOrDefault(stop => rise.Step.IsStay && stop.Station == rise.Step.To);
        if (stop is null)
            return null;
        if (stop.Found != DetectorFinding.Nothing)
        {
            var defect = scene.Railway.Causes[$"{OwnerOf(stop.Found)}.detector"];
            return new(Basis.Fault, rise.RootedHere(defect, Basis.Fault), [stop.Id]) { Note = stop.Note };
        }

        var (row, cause) = (falseAlarms[stop.Id], scene.Railway.Causes[CauseIds.FalseDetector]);
        var root =
            new RootCause($"detector/{stop.Detector}/{row[0].Id}", cause, Basis.Fault, null, stop.Station, stop.Station, row[0].Time);
        var trains = row.DistinctBy(alarm => (alarm.Date, alarm.Train)).Count();
        return trains < FalseAlarmsInARow ? null : new(Basis.Fault, root, [.. row.Select(alarm => alarm.Id)]);
    }

    private static string OwnerOf(DetectorFinding found) => found switch
    {
        DetectorFinding.Locomotive => "locomotive",
        DetectorFinding.Wagon => "wagon",
        DetectorFinding.Coach => "passenger",
        _ => "suburban",
    };
}
