using System.Globalization;
using System.Text;

namespace DispatchHub.Testing;

/// <summary>Feeds a parser seeded corruptions of sound samples. DISPATCHHUB_FUZZ_ROUNDS makes the run longer.</summary>
internal static class Fuzzer
{
    private const long MostBytesAllocated = 512L << 20;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private static readonly byte[][] Oddities =
    [
        .. new[]
        {
            "", "0", "-1", "2147483648", "9223372036854775808", "1e999", "NaN", "null", "true",
            "0001", "9999", "24:00", "99:99", "00", "0,5",
            "\"", "\\", "\\ud800", "{", "}", "[", "]", "{}", "[]", ",", ";", "\t", "\r", "\n", " ", "<", ">", "&", "$", "*", "ї", "\uFEFF",
        }.Select(Encoding.UTF8.GetBytes),
        [0], [0xFF], [0xC3], [0xFF, 0xFF, 0xFF, 0x7F],
    ];

    public static int Rounds(int brief) =>
        int.TryParse(Environment.GetEnvironmentVariable("DISPATCHHUB_FUZZ_ROUNDS"), CultureInfo.InvariantCulture, out var rounds)
            ? rounds
            : brief;

    /// <summary>Fails, with the seed and the input, if <paramref name="parse"/> throws, hangs or eats memory.</summary>
    public static async Task RunAsync(int briefRounds, IReadOnlyList<byte[]> samples, Action<byte[]> parse)
    {
        for (var seed = 0; seed < Rounds(briefRounds); seed++)
        {
            var input = Mutate(samples[seed % samples.Count], new Random(seed));
            try
            {
                Assert.InRange(await Task.Run(() => BytesAllocated(parse, input)).WaitAsync(Hang), 0, MostBytesAllocated);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} failed. The input, in base 64: {Convert.ToBase64String(input)}", failure);
            }
        }
    }

    /// <summary>A copy with one to four changes: of bits, bytes, words and whole stretches.</summary>
    public static byte[] Mutate(byte[] sample, Random random)
    {
        for (var changes = random.Next(1, 5); changes > 0 && sample.Length > 0; changes--)
        {
            var at = random.Next(sample.Length);
            var end = Math.Min(sample.Length, at + random.Next(1, 40));
            var (word, other) = (WordAt(sample, at), WordAt(sample, random.Next(sample.Length)));
            var oddity = Oddities[random.Next(Oddities.Length)];
            sample = random.Next(12) switch
            {
                0 => Replace(sample, at..(at + 1), [(byte)(sample[at] ^ (1 << random.Next(8)))]),
                1 => Replace(sample, at..(at + 1), [(byte)('0' + random.Next(10))]),
                2 => Replace(sample, at..end, []),
                3 => Replace(sample, at..at, oddity),
                4 => Replace(sample, at..at, [.. Enumerable.Repeat(sample[at..end], 1 << random.Next(10)).SelectMany(part => part)]),
                5 => sample[..at],
                < 9 => Replace(sample, word, oddity),
                _ => Replace(sample, word, sample[other]),
            };
        }

        return sample;
    }

    private static long BytesAllocated(Action<byte[]> parse, byte[] input)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        parse(input);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static byte[] Replace(byte[] bytes, Range range, byte[] with) => [.. bytes[..range.Start], .. with, .. bytes[range.End..]];

    private static Range WordAt(byte[] bytes, int at)
    {
        var (start, end) = (at, at);
        while (start > 0 && char.IsAsciiLetterOrDigit((char)bytes[start - 1]))
            start--;
        while (end < bytes.Length && char.IsAsciiLetterOrDigit((char)bytes[end]))
            end++;
        return start..end;
    }
}
