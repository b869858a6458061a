using CsCheck;
using DispatchHub.Formats.Text;
using NodaTime.Text;

namespace DispatchHub.Formats.Tests.Events;

public sealed class IsoTimeTests
{
    [Fact]
    public void Any_time_at_any_offset_reads_as_Noda_Time_wrote_it() =>
        Gen.Select(Gen.Long[IsoTime.Earliest.ToUnixTimeTicks(), IsoTime.Latest.ToUnixTimeTicks()], Gen.Int[-18 * 60, 18 * 60]).Sample(
            (ticks, minutes) =>
            {
                var time = Instant.FromUnixTimeTicks(ticks);
                Assert.Equal(
                    time, IsoTime.Parse(OffsetDateTimePattern.ExtendedIso.Format(time.WithOffset(Offset.FromSeconds(minutes * 60)))));
            },
            iter: 2000);

    [Theory]
    [InlineData("20260504T100000Z")]
    [InlineData("2026-05-04t13:00+03")]
    [InlineData("2026-05-04 06:30:00,000000001-0330")]
    public void Other_forms_of_the_standard_are_read(string text) => Assert.Equal(Instant.FromUtc(2026, 5, 4, 10, 0), IsoTime.Parse(text));
}
