using System.Globalization;
using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Paths;

/// <summary>Gives each new train the next free number in its category's range: odd towards the higher km, and even back.</summary>
internal sealed class TrainNumbers(IEnumerable<string> inUse)
{
    private static readonly Dictionary<Category, int> FirstNumber = new()
    {
        [Category.Fast] = 1,
        [Category.Passenger] = 301,
        [Category.HighSpeed] = 701,
        [Category.Mail] = 901,
        [Category.ExpressFreight] = 1001,
        [Category.Freight] = 2001,
        [Category.PickUp] = 3401,
        [Category.Transfer] = 3601,
        [Category.LightEngine] = 4301,
        [Category.Suburban] = 6001,
        [Category.Works] = 8001,
    };

    private readonly HashSet<string> taken = [.. inUse];

    public string Take(Category category, bool odd) =>
        Enumerable.InfiniteSequence(FirstNumber[category] + (odd ? 0 : 1), 2)
            .Select(number => number.ToString(CultureInfo.InvariantCulture)).First(taken.Add);
}
