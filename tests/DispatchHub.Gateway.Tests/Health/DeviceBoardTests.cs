using DispatchHub.Core.Events;
using DispatchHub.Core.Tracking;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Gateway.Tests.Health;

public sealed class DeviceBoardTests
{
    private readonly FakeTimeProvider clock = new(Ten.ToDateTimeOffset());
    private readonly DeviceBoard board;

    public DeviceBoardTests() => board = new(clock, DeviceBoard.UsualPatience);

    private DeviceHealth S1 => board["S1"].Health(board.Now);

    [Fact]
    public void A_silent_device_s_circuits_and_signals_are_unknown_and_not_clear()
    {
        Hear(Occupied(1), Occupied(1, "S2"));
        clock.Advance(TimeSpan.FromMinutes(6));
        Hear(Occupied(2, "S2"));
        CircuitState ClearBy(string device) => new(Occupied: false, Occupied(1, device).Id, null);
        var circuits = new Dictionary<string, CircuitState> { ["A"] = ClearBy("S1"), ["B"] = ClearBy("S2"), ["C"] = ClearBy("unheard") };

        var picture = board.WithoutSilent(new(circuits.GetValueOrDefault, _ => new(Aspect.Green, Occupied(1).Id)));

        Assert.Equal(["B"], circuits.Keys.Where(id => picture.Circuit(id) is not null));
        Assert.Null(picture.Signal("N"));
    }

    [Theory]
    [InlineData(new[] { 5, 6, 7 }, 0)]
    [InlineData(new[] { 1, 2, 2, 1, 3 }, 0)]
    [InlineData(new[] { 1, 5 }, 3)]
    [InlineData(new[] { 1, 5, 3, 3 }, 2)]
    [InlineData(new[] { 1, 5, 3, 2, 4 }, 0)]
    public void Only_numbers_that_never_came_are_missing(int[] sequence, int missing)
    {
        Hear([.. sequence.Select(seq => Occupied(seq))]);

        Assert.Equal((missing, 0), (S1.Missing, S1.Reboots));
    }

    [Fact]
    public void A_reboot_is_no_gap_even_when_an_event_from_before_it_comes_late()
    {
        var later = Ten + Duration.FromMinutes(5);

        Hear(Occupied(40), Occupied(41), Occupied(1, time: later), Occupied(41), Occupied(2, time: later));

        Assert.Equal((0, 1), (S1.Missing, S1.Reboots));
    }

    [Fact]
    public void An_event_from_the_future_is_a_clock_fault_and_does_not_keep_its_device_online()
    {
        Hear(Occupied(1, time: Ten + Duration.FromDays(365)));
        Assert.Equal((1, true, Ten), (S1.ClockFaults, S1.ClockIsFaulty, S1.LastHeard));

        clock.Advance(TimeSpan.FromMinutes(6));
        Assert.False(S1.Online);

        Hear(Occupied(2, time: board.Now - Duration.FromSeconds(2)));
        Assert.Equal((1, false, -2), (S1.ClockFaults, S1.ClockIsFaulty, S1.ClockOffsetSeconds));
    }

    [Fact]
    public void The_rate_is_that_of_the_last_minute()
    {
        for (var seq = 1; seq <= 75; seq++)
        {
            Hear(Occupied(seq));
            clock.Advance(TimeSpan.FromSeconds(2));
        }
        Assert.Equal(30, S1.EventsPerMinute);

        clock.Advance(TimeSpan.FromMinutes(2));
        Assert.Equal(0, S1.EventsPerMinute);
    }

    [Fact]
    public void A_dispatcher_s_entries_make_no_device()
    {
        Hear(new RunCancelled(new("desk", 1, Ten), "2001"));

        Assert.Empty(board.All());
    }

    [Fact]
    public void The_list_of_devices_has_a_limit()
    {
        for (var i = 0; i <= Limits.Devices; i++)
            board[$"d{i}"].Hear(Ten, Source.Http);

        Assert.Equal(Limits.Devices, board.All().Count);
    }

    private void Hear(params RailEvent[] events) => board.Count([.. events.Select(e => EventCodec.Deliver(e))], Source.Http);
}
