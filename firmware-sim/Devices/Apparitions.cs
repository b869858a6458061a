using FirmwareSim.Incidents;
using FirmwareSim.Running;
using FirmwareSim.Tracks;

namespace FirmwareSim.Devices;

/// <summary>Circuits that show occupied with no train on them. Staff clear the track for a train, so these hold nobody up.</summary>
internal sealed class Apparitions(Layout layout, Lineside lineside, Agenda agenda)
{
    private readonly Block[] circuits = [.. layout.Circuits];

    public void Plan(IReadOnlyList<Leg> legs, double dayStart, Random dice)
    {
        if (circuits.Length == 0)
            return;
        double SomeTime() => dayStart + dice.Between(0, 24 * Clock.Hour);

        for (var i = dice.Count(circuits.Length * 0.08); i > 0; i--)
            Occupy(dice.Pick(circuits), SomeTime(), dice.Between(1, 45));
        for (var i = dice.Count(circuits.Length * 0.01); i > 0; i--)
            Repair(dice.Pick(circuits), SomeTime(), dice);
        for (var i = dice.Count(legs.Count * 0.4); i > 0; i--)
            Shunting(dice.Pick(legs), SomeTime(), dice);
    }

    /// <summary>A circuit under repair bounces every few seconds, for up to twenty minutes.</summary>
    private void Repair(Block block, double start, Random dice)
    {
        var end = start + dice.Minutes(5, 20);
        for (var time = start; time < end; time += dice.Between(10, 25))
            Occupy(block, time, dice.Between(2, 8));
    }

    /// <summary>An engine comes out on one track, draws into the throat, and sets back onto another.</summary>
    private void Shunting(Leg leg, double start, Random dice)
    {
        var routes = leg.Exits.Where(exit => exit.Value.Blocks.Length == 1).ToList();
        if (routes.Count < 2)
            return;
        var (from, to) = (routes[^1], routes[dice.Next(routes.Count - 1)]);
        var (stands, draws) = (dice.Minutes(1, 4), dice.Between(40, 90));
        agenda.At(start, _ =>
        {
            if (from.Key.Promised.Count + to.Key.Promised.Count > 0)
                return;
            Occupy(from.Value.Up ? from.Key.Blocks[^1] : from.Key.Blocks[0], start, stands + 10);
            Occupy(from.Value.Blocks[0], start + stands, draws + 10);
            Occupy(to.Value.Up ? to.Key.Blocks[^1] : to.Key.Blocks[0], start + stands + draws, stands);
        });
    }

    private void Occupy(Block block, double start, double seconds)
    {
        agenda.At(start, now => lineside.Shunt(block, block.Holder is null, now));
        agenda.At(start + seconds, now => lineside.Shunt(block, false, now));
    }
}
