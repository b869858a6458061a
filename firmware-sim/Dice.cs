using System.IO.Hashing;
using System.Text;
using FirmwareSim.Running;

namespace FirmwareSim;

/// <summary>Seeded chance. Each purpose has dice of its own, so that turning noise on leaves the incidents as they were.</summary>
internal static class Dice
{
    public static Random For(int seed, string purpose) => new((int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(purpose), seed));

    public static bool Chance(this Random dice, double share) => dice.NextDouble() < share;

    public static double Between(this Random dice, double least, double most) => double.Lerp(least, most, dice.NextDouble());

    /// <summary>In seconds.</summary>
    public static double Minutes(this Random dice, double least, double most) => dice.Between(least, most) * Clock.Minute;

    /// <summary>A whole number that is <paramref name="mean"/> on average.</summary>
    public static int Count(this Random dice, double mean) => (int)((mean * dice.Between(0.5, 1.5)) + dice.NextDouble());

    public static T Pick<T>(this Random dice, IReadOnlyList<T> items) => items[dice.Next(items.Count)];
}
