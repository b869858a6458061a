using System.Diagnostics;
using DispatchHub.Trials.Benchmarks.Load;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>200 devices flat out, at the hub and at Mosquitto in turn. The hub's clock runs until all that it took is tracked.</summary>
internal sealed class IntakeBench(Workshop shop)
{
    /// <summary>A closed day is kept in work from its second reckoning on. In service, yesterday has been in work since it began.</summary>
    private const int WarmUpRounds = 2;
    private const int Rounds = 3;
    private const int SinglesInRound = 150_000;
    private const int ArrayLength = 100;
    private const int ArraysInRound = 2500;

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        if (Mosquitto.Program is null)
        {
            yield return new("Not measured", double.NaN, "", "It needs the program mosquitto.");
            yield break;
        }

        var railway = shop.Write(shop.Network.Railway);
        var (singles, yardstick) = await SinglesAsync(railway);
        yield return Figure.Ratio("Single events, beside Mosquitto", singles, yardstick, "acks/s") with { AtLeast = 0.5 };
        var arrays = await ArraysAsync(railway);
        yield return Figure.Ratio("Arrays of 100, beside its single events", arrays, yardstick, "events/s") with { AtLeast = 5 };
    }

    private static double Rate(List<TimeSpan> rounds, int events) =>
        rounds.Skip(WarmUpRounds).Select(time => events / time.TotalSeconds).Median();

    private async Task<(double Hub, double Mosquitto)> SinglesAsync(string railway)
    {
        using var mosquitto = await Mosquitto.StartAsync(shop["mosquitto.conf"], shop.Cancellation);
        using var hub = await ServingHub.StartAsync(railway, shop["singles"], shop.Cancellation);
        using Devices atHub = new(hub.Mqtt), atMosquitto = new(mosquitto.Address);
        List<TimeSpan> ours = [], theirs = [];
        foreach (var round in RoundsOf(SinglesInRound, eventsEach: 1))
        {
            theirs.Add(atMosquitto.FlatOut(round, shop.Cancellation));
            ours.Add(await FeedAsync(hub, atHub, round));
        }

        return (Rate(ours, SinglesInRound), Rate(theirs, SinglesInRound));
    }

    private async Task<double> ArraysAsync(string railway)
    {
        using var hub = await ServingHub.StartAsync(railway, shop["arrays"], shop.Cancellation);
        using var devices = new Devices(hub.Mqtt);
        List<TimeSpan> times = [];
        foreach (var round in RoundsOf(ArraysInRound, ArrayLength))
            times.Add(await FeedAsync(hub, devices, round));
        return Rate(times, ArraysInRound * ArrayLength);
    }

    /// <summary>The latest events, so that they fall on the days that the hub has open.</summary>
    private List<Message[]> RoundsOf(int messages, int eventsEach) =>
        [.. new Packets().Of(shop.Network.Events[^((WarmUpRounds + Rounds) * messages * eventsEach)..], eventsEach).Chunk(messages)];

    private async Task<TimeSpan> FeedAsync(ServingHub hub, Devices devices, Message[] round)
    {
        var started = Stopwatch.GetTimestamp();
        devices.FlatOut(round, shop.Cancellation);
        await hub.TrackedAsync(shop.Network.Today);
        return Stopwatch.GetElapsedTime(started);
    }
}
