using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Tests.Norms;

public sealed class SpeedNormTests
{
    [Fact]
    public void The_estimated_stops_are_those_of_the_meets_they_lead_to()
    {
        var (stops, beta) = SpeedNorms.StopTime(260, 18, 5, 0.7, crossingDwellMin: 12, overtakeDwellMin: 20);
        var meets = MeetNorms.Count(260, stops, 18, 0.7, correction: 0);

        var counted =
            SpeedNorms.Coefficient(260, meets.FreightCrossings + meets.PassengerCrossings * 5 / 18, 12, meets.Overtakes * 5 / 18, 20);

        Assert.Equal(stops, counted.StopsMin, 1e-9);
        Assert.Equal(beta, counted.SpeedCoefficient, 1e-9);
    }

    [Fact]
    public void The_working_formulas_meet_where_their_cases_do()
    {
        Assert.Equal(SpeedNorms.DoubleTrack(5, 0.7, 20), SpeedNorms.SingleTrack(18, 5, 0.7, crossingDwellMin: 0, 20), 1e-9);
        Assert.Equal(SpeedNorms.SingleTrack(18, 5, 0.7, 12, 20), SpeedNorms.PartPacket(0, 18, 5, 0.7, 12, 12, 20).SpeedCoefficient, 1e-9);
        Assert.True(SpeedNorms.DoubleTrack(20, 0.7, 20, bunchTrains: 2, 10) > SpeedNorms.DoubleTrack(20, 0.7, 20));
        Assert.Equal(40, SpeedNorms.Saturated(120, 32, 8, 0, 0));
    }

    [Fact]
    public void A_mean_stop_lies_halfway_between_its_bounds()
    {
        Assert.Equal((6, 22, 14, 21), MeetNorms.CrossingDwell(20, 4, 2, 0.5));
        Assert.Equal((9, 19, 14), MeetNorms.OvertakeDwell(20, 0.5, 4, 5));
        Assert.Equal((28, 38, 33), MeetNorms.OvertakeDwellWithoutAutoBlock(20, 0.5, 4));
        Assert.Equal((12, 22), (MeetNorms.CrossingDwellByFill(20, 4, 2, 1), MeetNorms.PacketDwell(12, 10, 0.5, 0.25)));
    }

    [Fact]
    public void Only_a_faster_train_overtakes()
    {
        Assert.Equal((0, 5.5), (MeetNorms.Overtakes(120, 1, 10, 0.5), MeetNorms.Overtakes(120, 0.5, 10, 0.5)));
        Assert.Equal((true, false), MeetNorms.PassengerGrouping(25, 20, 0.5, 8, 4, 5));
    }

    [Fact]
    public void Indicators_are_ratios_of_totals()
    {
        Assert.Equal((60, 50, 40, 30, 0.8), IndicatorNorms.Speeds(600, 10, 2, 3, 5));
        Assert.Equal(6.75, IndicatorNorms.TrainHours([new(8, 10), new(22, 30)], [new(11, 40), new(1, 45)]));
        Assert.Equal(2, IndicatorNorms.StationDwell([1, 19], [1, 9]));
        Assert.Equal((1, 90), (IndicatorNorms.Fill(100, 2, 3, 20, 2, 10), IndicatorNorms.Punctuality(80, 6, 4, 100)));
    }

    [Fact]
    public void Recorded_runs_obey_the_flow_equation()
    {
        var (flow, density, speed) = FlowNorms.Observed(4800, 100, 120, 24);

        Assert.Equal(flow, FlowNorms.Intensity(density, speed).FlowTrainsPerH, 1e-9);
        Assert.Equal((false, true), (FlowNorms.LoadLevel(70, 100).Heavy, FlowNorms.LoadLevel(71, 100).Heavy));
        Assert.Equal(0.7, FlowNorms.SpeedRatio(FlowNorms.SignalSpeed(80).TowardsYellowKmh, 80), 1e-9);
        Assert.Equal((0.5, 90), (FlowNorms.Saturation(0.2, 0.4), FlowNorms.PracticalCapacity(100)));
        Assert.Equal(
            (FlowResponse.Saturated, FlowResponse.Oversaturated), (FlowNorms.Response(130, 129, 1), FlowNorms.Response(130, 128, 1)));
    }
}
