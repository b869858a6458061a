using System.IO.Compression;
using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using static DispatchHub.Formats.Tests.Events.OddEventTests;

namespace DispatchHub.Formats.Tests.Events;

public sealed class EventsFileTests
{
    private static readonly string Ukrainian = Sound.Replace("A-1", "Ясени-1");

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1251", false, "\r")]
    public void Any_encoding_and_line_end_gives_the_same_events_packed_or_not(string name, bool mark, string lineEnd)
    {
        Encodings.RegisterCodePages();
        var encoding = Encoding.GetEncoding(name);
        byte[] content = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"{Ukrainian}{lineEnd}{lineEnd}  {Ukrainian} ")];

        Assert.All([content, Gzip(content)], file => Assert.Equal(
            [(1, "Ясени-1"), (3L, "Ясени-1")], Read(file)
                .Select(read => (read.Line, Assert.IsType<TrainDescribed>(read.Delivery.Event).Circuit))));
    }

    [Fact]
    public void An_indented_array_gives_the_line_on_which_each_event_begins()
    {
        var indented = Sound.Replace(",", ",\n    ");

        var read = Read($"[\n  {indented},\n  {indented.Replace(":1,", ":oops,")},\n  {indented}\n]".Utf8());

        Assert.Equal([(2, true), (8, false), (14L, true)], read.Select(line => (line.Line, line.Delivery.Event is not null)));
    }

    [Fact]
    public void A_line_cut_at_any_point_spoils_no_other() => Assert.All(Enumerable.Range(1, Sound.Length - 1), cut =>
        Assert.Equal(
            [(1, true), (2, false), (3L, true)],
            Read($"{Sound}\n{Sound[..cut]}\n{Sound}\n".Utf8()).Select(line => (line.Line, line.Delivery.Event is not null))));

    [Fact]
    public void A_line_longer_than_the_buffer_is_one_refusal_and_the_file_goes_on()
    {
        var many = string.Concat(Enumerable.Repeat($"{Sound}\n", 6000));

        var read = Read($"{many}{Sound.Replace("A-1", new string('x', 3_000_000))}\n{many}".Utf8());

        var refused = Assert.Single(read, line => line.Delivery.Event is null);
        Assert.Equal((12_001, 6001, "The event is over the limit of 64 KB."), (read.Count, refused.Line, refused.Delivery.Reason));
    }

    [Fact]
    public void An_archive_that_is_cut_short_is_refused_and_not_read_in_part()
    {
        var packed = Gzip(string.Join('\n', Enumerable.Range(0, 500).Select(seq => Sound.Replace(":1,", $":{seq},"))).Utf8());

        Assert.Contains("damaged or cut short", Assert.Single(Sample.ProblemsOf(() => Read(packed[..(packed.Length / 2)]))));
    }

    [Fact]
    public void An_archive_that_unpacks_without_end_is_refused()
    {
        var megabyte = Gzip(new byte[1 << 20]);
        using var bomb = InputFile.Unpack(new MemoryStream([.. Enumerable.Repeat(megabyte, 2000).SelectMany(member => member)]), "bomb.gz");

        Assert.Contains("over 200 times its size", Assert.Single(Sample.ProblemsOf(() => bomb.CopyTo(Stream.Null))));
    }

    [Fact]
    public void A_western_code_in_capitals_is_not_taken_for_Cyrillic()
    {
        var read = Assert.Single(Read(Encoding.Latin1.GetBytes(Sound.Replace("A-1", "KÄP"))));

        Assert.Equal("KÄP", Assert.IsType<TrainDescribed>(read.Delivery.Event).Circuit);
    }

    [Fact]
    public void Each_event_keeps_its_own_bytes_while_the_rest_of_a_long_file_is_read()
    {
        var lines = Enumerable.Range(0, 30_000).Select(i => Ukrainian.Replace("Ясени-1", $"Ясени-{i}")).ToList();

        var read = Read(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

        Assert.Equal(lines, read.Select(each => Encoding.UTF8.GetString(each.Delivery.Raw.Span)));
        Assert.Equal(lines.Select((_, i) => $"Ясени-{i}"), read.Select(each => ((TrainDescribed)each.Delivery.Event!).Circuit));
    }

    [Fact]
    public void A_missing_file_is_bad_input() =>
        Assert.Equal(
            ["nowhere.jsonl: There is no such file. Check the path."],
            Sample.ProblemsOf(() => _ = EventsFile.Read("nowhere.jsonl").Count()));

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    private static List<EventLine> Read(byte[] file) => [.. EventsFile.Read(new MemoryStream(file), "events.jsonl")];
}
