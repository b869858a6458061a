using FirmwareSim.Incidents;
using FirmwareSim.Running;
using FirmwareSim.Tests.Support;
using FirmwareSim.Tracks;
using FirmwareSim.Truth;

namespace FirmwareSim.Tests.Running;

public sealed class TruthTests
{
    private static readonly Instant Planned = Instant.FromUtc(2024, 5, 6, 10, 0);

    [Fact]
    public void Of_two_trains_timed_into_one_single_track_the_second_waits_and_it_is_regulation()
    {
        //  A ═════════ B     2001 ►      ◄ 2002 is timed to leave before 2001 is in
        var railway = Sim.Folder(
            "A,A,main,0,1\nB,B,main,10,1",
            "2001,freight,A,,10:00\n2001,freight,B,10:12,\n2002,freight,B,,10:05\n2002,freight,A,10:17,");

        var loss = Assert.Single(Sim.Run(railway, SimulationOptions.Calm).Runs.SelectMany(run => run.Losses));

        Assert.Equal(new TrueLoss("B", "B", 6, "operations.regulation", "2001"), loss);
    }

    [Fact]
    public void A_train_held_by_a_late_one_takes_its_largest_cause()
    {
        var (late, held) = (NewTrain(0), NewTrain(1));
        Lose(late, new Hindrance("track.speed-restriction"), 3, lateBy: 3);
        Lose(late, new Hindrance("wagon.detached"), 12, lateBy: 15);

        var loss = Lose(held, late.InTheWay, 9, lateBy: 9);

        Assert.Equal(("wagon.detached", late.Number), (loss.Cause, loss.HeldBy));
    }

    [Fact]
    public void A_late_train_held_by_one_on_time_has_lost_its_path_through_its_own_lateness()
    {
        var (punctual, late) = (NewTrain(0), NewTrain(1));
        Lose(late, new Hindrance("neighbour.late-handover"), 10, lateBy: 10);

        Assert.Equal("neighbour.late-handover", Lose(late, punctual.InTheWay, 6, lateBy: 16).Cause);
    }

    [Fact]
    public void A_loss_that_two_departments_share_has_no_single_cause()
    {
        var train = NewTrain(0);
        train.Losses.Add(new Hindrance("power.window"), 5 * Clock.Minute);

        Assert.Null(Lose(train, new Hindrance("wagon.detached"), 6, lateBy: 11).Cause);
    }

    private static Train NewTrain(int index)
    {
        var plan = Sim.ShortLine.PlanFor(Sim.Day).ElementAt(index);
        return new Itinerary(Sim.ShortLine, new Layout(Sim.ShortLine)).For(plan);
    }

    private static TrueLoss Lose(Train train, Hindrance hindrance, int minutes, int lateBy)
    {
        train.Losses.Add(hindrance, minutes * Clock.Minute);
        train.Losses.Close("A", Planned, Planned.Seconds() + (lateBy * Clock.Minute));
        return train.Losses.All[^1];
    }
}
