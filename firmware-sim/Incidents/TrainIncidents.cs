using DispatchHub.Core.Railways;
using FirmwareSim.Running;

namespace FirmwareSim.Incidents;

/// <summary>What goes wrong with a train itself.</summary>
internal static class TrainIncidents
{
    private static readonly string[] FreightCauses =
        ["wagon.brake-pressure", "wagon.inspection", "wagon.detached", "commercial.inspection", "commercial.loading", "locomotive.failure"];

    private static readonly string[] PassengerCauses =
        ["passenger.emergency-brake", "passenger.coach-detached", "passenger.operations", "other.medical", "locomotive.failure"];

    private static readonly string[] SuburbanCauses = ["suburban.unit-failure", "suburban.overcrowding", "other.medical"];

    public static void Befall(Train train, double rate, Random dice)
    {
        var group = train.Plan.Category.Group;
        var isUnit = group == ReportGroup.Suburban;
        var causes = group switch
        {
            ReportGroup.Passenger => PassengerCauses,
            ReportGroup.Suburban => SuburbanCauses,
            _ => FreightCauses,
        };
        if (train.First.Leg is not null && dice.Chance(0.1 * rate))
            train.HandoverDelay = dice.Minutes(4, 25);

        foreach (var visit in train.Visits.Where(visit => visit.Call is not null))
        {
            if (visit.Next is not null && dice.Chance(0.008 * rate))
            {
                var noted = dice.Chance(0.75);
                visit.Stoppage = new(dice.Minutes(4, 20), new Hindrance(noted ? dice.Pick(causes) : "operations.unrecorded"), noted);
                visit.Stops = true;
            }

            if (visit is not { Previous.Call: not null, Leg.Metres: > 5000 })
                continue;
            if (dice.Chance(0.004 * rate))
                visit.SlowRunning = new(dice.Between(0.5, 0.7), new(isUnit ? "suburban.running-time" : "locomotive.running-time"));
            else if (dice.Chance(0.001 * rate))
                visit.Breakdown = new(dice.Minutes(5, 20), new(isUnit ? "suburban.unit-failure" : "locomotive.failure"), Noted: true);
        }
    }
}
