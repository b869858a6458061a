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
        var stop = rise.Run.History.Where(item => item.Withdrawal is null).Select(item => item.Entry).OfType<DetectorStopped>()
            .LastOrDefault(stop => rise.Step.IsStay && stop.Station == rise.Step.To);
        if (stop is { Found: not DetectorFinding.Nothing })
            return new(Basis.Fault, rise.RootedHere(scene.Railway.Causes[$"{OwnerOf(stop.Found)}.detector"], Basis.Fault), [stop.Id]) { Note = stop.Note };
        if (stop is null || falseAlarms[stop.Id] is var row && row.DistinctBy(alarm => new RunId(alarm.Date ?? default, alarm.Train)).Count() < FalseAlarmsInARow)
            return null;

        var key = $"detector/{stop.Detector}/{row[0].Id}";
        var root = new RootCause(key, scene.Railway.Causes[CauseIds.FalseDetector], Basis.Fault, null, stop.Station, stop.Station, row[0].Time);
        return new(Basis.Fault, root, [.. row.Select(alarm => alarm.Id)]);
    }

    private static string OwnerOf(DetectorFinding found) => found switch
    {
        DetectorFinding.Locomotive => "locomotive",
        DetectorFinding.Wagon => "wagon",
        DetectorFinding.Coach => "passenger",
        _ => "suburban",
    };
}
