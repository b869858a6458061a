namespace DispatchHub.Core.Tests.Attribution;

public sealed class DetectorTests
{
    private static IEnumerable<string> CausesAfter(params DetectorFinding[] findings)
    {
        var day = DoubleTrack("A", "B", "C");
        foreach (var (i, found) in findings.Index())
        {
            var (train, hour) = ($"200{i}", 10 + i);
            day.Plan(train, $"A {hour}:00", $"B {hour}:10", $"C {hour}:20")
                .Ran(train, $"A {hour}:00", $"B {hour}:10 {hour}:25", $"C {hour}:35")
                .Then($"{hour}:24", id => new DetectorStopped(id, train, "B", "hot-box-7", found));
        }

        return day.Account.Runs.Select(run => Assert.Single(run.Losses).Cause.Id);
    }

    [Fact]
    public void A_detector_stop_goes_to_the_owner_of_the_faulty_vehicle() => Assert.Equal(
        ["locomotive.detector", "wagon.detector", "passenger.detector", "suburban.detector"],
        CausesAfter(DetectorFinding.Locomotive, DetectorFinding.Wagon, DetectorFinding.Coach, DetectorFinding.Unit));

    [Fact]
    public void Three_trains_in_a_row_with_nothing_found_go_to_signalling() => Assert.Equal(
        Enumerable.Repeat("signalling.false-detector", 3),
        CausesAfter(DetectorFinding.Nothing, DetectorFinding.Nothing, DetectorFinding.Nothing));

    [Fact]
    public void A_real_finding_breaks_the_row() => Assert.Equal(
        ["operations.unrecorded", "operations.unrecorded", "wagon.detector", "operations.unrecorded"],
        CausesAfter(DetectorFinding.Nothing, DetectorFinding.Nothing, DetectorFinding.Wagon, DetectorFinding.Nothing));
}
