namespace DispatchHub.Planning.Norms;

/// <summary>Station intervals: the least gaps between two events at a station. The graph takes them rounded up to a minute.</summary>
internal static class IntervalNorms
{
    private const string Source = "textbook 3.2.2";
    private const string Interval = "interval_min";

    // Standard times of the duty officer's and the driver's operations, min.
    private const double Check = 0.1, Clear = 0.2, Route = 0.15, Signal = 0.05, Start = 0.2;

    [Rule("interval.sighting", "Sighting distance", Source, Gives = "sighting_m"), Sample("60")]
    [Formula("sighting = 16.7 * speed * sighting time")]
    public static double Sighting(double speedKmh, double sightingMin = 0.05) => 16.7 * speedKmh * sightingMin;

    [Rule("interval.distance", "Design distances", Source), Reconstructed, Sample("800, 800, 60, 850, 300, 200, 1200, 1500, 1600")]
    [Formula(
        "approach = second_train/2 + sighting + approach_block + entry + useful_track/2",
        "clearing = useful_track/2 + exit + first_train/2",
        "leaving = useful_track/2 + first_block + first_train/2, and second_block too if a passenger train follows",
        "insert = second_train/2 + sighting + first_block + second_block - first_train/2",
        "Give approach_block as 0 where opposing trains may be received at the same time.")]
    public static (double SightingM, double ApproachM, double ClearingM, double LeavingFreightM, double LeavingPassengerM, double InsertM)
        Distances(
            double firstTrainM, double secondTrainM, double speedKmh, double usefulTrackM, double entryM, double exitM,
            double approachBlockM, double firstBlockM, double secondBlockM)
    {
        var sighting = Sighting(speedKmh);
        var leaving = usefulTrackM / 2 + firstBlockM + firstTrainM / 2;
        return (
            sighting,
            secondTrainM / 2 + sighting + approachBlockM + entryM + usefulTrackM / 2,
            usefulTrackM / 2 + exitM + firstTrainM / 2,
            leaving,
            leaving + secondBlockM,
            secondTrainM / 2 + sighting + firstBlockM + secondBlockM - firstTrainM / 2);
    }

    [Rule("interval.opposing-arrival", "Non-simultaneous arrival", Source, Gives = Interval), Sample("3")]
    [Formula("interval = check + route + signal + approach_run")]
    public static double OpposingArrival(
        double approachRunMin, double checkMin = Check, double routeMin = Route, double signalMin = Signal) =>
        checkMin + routeMin + signalMin + approachRunMin;

    [Rule("interval.crossing", "Crossing", Source, Gives = Interval), Sample("")]
    [Formula("interval = check + route + signal + start")]
    public static double Crossing(double checkMin = Check, double routeMin = Route, double signalMin = Signal, double startMin = Start) =>
        checkMin + routeMin + signalMin + startMin;

    [Rule("interval.depart-opposing-arrival", "Departure, then opposing arrival", Source, Gives = Interval), Sample("2, 3")]
    [Formula("interval = clearing_run + clear_check + route + signal + approach_run")]
    public static double DepartOpposingArrival(
        double clearingRunMin, double approachRunMin, double clearCheckMin = Clear, double routeMin = Route, double signalMin = Signal) =>
        clearingRunMin + clearCheckMin + routeMin + signalMin + approachRunMin;

    [Rule("interval.nonstop-crossing", "Non-stop crossing", Source, Gives = Interval), Sample("3")]
    [Formula("interval = throat_check + route_and_signal + insert_run")]
    public static double NonstopCrossing(double insertRunMin, double throatCheckMin = Check, double routeAndSignalMin = Route + Signal) =>
        throatCheckMin + routeAndSignalMin + insertRunMin;

    [Rule("interval.arrival-same-departure", "Arrival, then same-way departure", Source, Gives = Interval), Sample("")]
    [Formula("interval = check + route + signal + start")]
    public static double ArrivalSameDeparture(
        double checkMin = Check, double routeMin = Route, double signalMin = Signal, double startMin = Start) =>
        Crossing(checkMin, routeMin, signalMin, startMin);

    [Rule("interval.depart-same-arrival", "Departure, then same-way arrival", Source, Gives = Interval), Sample("2, 3")]
    [Formula("interval = clearing_run + clear_check + route + signal + approach_run")]
    public static double DepartSameArrival(
        double clearingRunMin, double approachRunMin, double clearCheckMin = Clear, double routeMin = Route, double signalMin = Signal) =>
        DepartOpposingArrival(clearingRunMin, approachRunMin, clearCheckMin, routeMin, signalMin);

    [Rule("interval.opposite-departures", "Opposite departures", Source, Gives = Interval), Reconstructed, Sample("2")]
    [Formula("interval = clearing_run + clear_check + route + signal + start", "From two yards, add the second train's between_axes_run.")]
    public static double OppositeDepartures(
        double clearingRunMin, double clearCheckMin = Clear, double routeMin = Route, double signalMin = Signal, double startMin = Start,
        double betweenAxesRunMin = 0) =>
        clearingRunMin + clearCheckMin + routeMin + signalMin + startMin + betweenAxesRunMin;

    [Rule("interval.following-arrival", "Following arrival", Source, Gives = Interval), Sample("3")]
    [Formula("interval = check + route + signal + approach_run")]
    public static double FollowingArrival(
        double approachRunMin, double checkMin = Check, double routeMin = Route, double signalMin = Signal) =>
        OpposingArrival(approachRunMin, checkMin, routeMin, signalMin);

    [Rule("interval.following-departure", "Following departure", Source, Gives = Interval), Reconstructed, Sample("2, 3")]
    [Formula("interval = max(clearing_run + clear_check + route, exit_run) + signal + start")]
    public static double FollowingDeparture(
        double clearingRunMin, double exitRunMin, double clearCheckMin = Clear, double routeMin = Route, double signalMin = Signal,
        double startMin = Start) =>
        Math.Max(clearingRunMin + clearCheckMin + routeMin, exitRunMin) + signalMin + startMin;

    [Rule("interval.following-sab", "Succession without automatic block", Source, Gives = Interval), Sample("3")]
    [Formula(
        "interval = passing_check + block_signal + talk + consent + route + signal + approach_run + start",
        "If the second train starts from rest, give approach_run as 0 and start as 0.2.")]
    public static double Succession(
        double approachRunMin, double passingCheckMin = 0.2, double blockSignalMin = 0.1, double talkMin = 0.2, double consentMin = 0.1,
        double routeMin = Route, double signalMin = Signal, double startMin = 0) =>
        passingCheckMin + blockSignalMin + talkMin + consentMin + routeMin + signalMin + approachRunMin + startMin;
}
