using DispatchHub.Formats.Events;
using DispatchHub.Formats.Tests.Events;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tests.Fuzzing;

public sealed class EventFuzzTests
{
    private static readonly string[] Events = EventRoundTripTests.OneOfEachType;

    [Fact]
    public Task Whatever_comes_is_an_event_that_reads_the_same_again_or_has_a_reason() => Fuzzer.RunAsync(
        5000,
        [.. Events.Append($"[{string.Join(',', Events)}]").Select(Sample.Utf8)],
        payload => Assert.All(EventCodec.Read(payload), delivery =>
        {
            Assert.NotEqual(delivery.Event is null, delivery.Reason is null);
            if (delivery.Event is not { } e)
                return;

            Assert.True(IsoTime.IsPlausible(e.Time));
            Assert.Equal(EventCodec.Write(e), EventCodec.Write(Assert.Single(EventCodec.Read(delivery.Raw)).Event!));
            Assert.Equal(EventCodec.Write(e), EventCodec.Write(EventCodec.Deliver(e).Event!));
        }));

    [Fact]
    public Task No_damage_to_a_file_reaches_the_lines_after_it() => Fuzzer.RunAsync(500, [string.Join('\n', Events).Utf8()], damaged =>
    {
        byte[] file = [.. $"{Events[0]}\n".Utf8(), .. damaged, .. $"\n{OddEventTests.Sound}\n".Utf8()];

        Assert.Equal(OddEventTests.Sound.Utf8(), EventsFile.Read(new MemoryStream(file), "events").Last().Delivery.Raw.ToArray());
    });
}
