using System.Globalization;
using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;

namespace DispatchHub.Server.Planner;

/// <summary>Reads what a flag or a query asks for.</summary>
/// <param name="prefix">What goes before a name in an error: two dashes on the command line.</param>
internal sealed class Asked(Railway railway, string prefix = "")
{
    /// <summary>Between two stations if they are named, or else along a line: the longest, unless one is named.</summary>
    public TrainRoute Route(string? line, string? from = null, string? to = null)
    {
        if (from is not null || to is not null)
        {
            var (start, end) = (Station(from, "from"), Station(to, "to"));
            return TrainRoute.Between(railway, start, end)
                ?? throw Bad("to", $"No line leads from {start.Quoted()} to {end.Quoted()}. Name two different stations that lines join.");
        }

        var ids = new KnownNames("the lines of stations.csv", railway.Lines.Select(each => each.Id));
        var chosen = line is null ? Longest(railway) : railway.FindLine(ids.Find(line) ?? throw Bad("line", ids.WhyUnknown(line)));
        return (chosen is null ? null : TrainRoute.Along(chosen))
            ?? throw new BadInputException("stations.csv", "There is no line of two stations or more. Give the stations a line and a km.");
    }

    public static Line? Longest(Railway railway) => railway.Lines.MaxBy(line => line.Stations[^1].Km - line.Stations[0].Km);

    public Category Category(string? written, string name) =>
        Categories.Find(written ?? "") ?? throw Bad(name, Categories.WhyUnknown(written ?? ""));

    /// <summary>Each is <c>CATEGORY:PAIRS</c>, or several with commas between.</summary>
    public IReadOnlyList<PathOrder> Orders(IEnumerable<string> written)
    {
        var problems = new Problems();
        var pairs = new Dictionary<Category, int>();
        foreach (var order in written.SelectMany(
            text => text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)))
        {
            if (order.Split(':', StringSplitOptions.TrimEntries) is not [var kind, var count]
                || !int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var wanted) || wanted < 1)
                problems.Add(
                    $"{prefix}add", $"{order.Quoted()} is not a category and a number of pairs from 1 up. Write it like freight:12.");
            else if (Categories.Find(kind) is not { } category)
                problems.Add($"{prefix}add", Categories.WhyUnknown(kind));
            else
                pairs[category] = (int)Math.Min(int.MaxValue, (long)pairs.GetValueOrDefault(category) + wanted);
        }

        problems.ThrowIfAny();
        return pairs.Count > 0
            ? [.. pairs.Select(order => new PathOrder(order.Key, order.Value))]
            : throw Bad("add", "Say what to lay, like freight:12.");
    }

    public PlannedWindow Window(string? from, string? to, string? start, string? end, bool oneTrackOpen)
    {
        var (near, far) = (Station(from, "from"), Station(to, "to"));
        if (railway.SectionBetween(near, far) is not { } section)
            throw Bad("to", $"No line leads from {near.Quoted()} to {far.Quoted()}. Name two stations of one line.");
        if (oneTrackOpen && section.MainTracks == 1)
            throw Bad("one-track-open", "The line is single track there, so no track stays open. Leave this out.");
        var (opens, closes) = (Time(start, "start"), Time(end, "end"));
        return opens == closes
            ? throw Bad("end", "The window ends as it starts. Give a later time.")
            : new(near, far, opens, closes, RunningDays.Daily, oneTrackOpen);
    }

    public LocalDate? Date(string? written, string name = "date") => written is null ? null : Api.DateRange.Date(written, prefix + name);

    private LocalTime Time(string? written, string name) =>
        Written.Clock(written ?? "") is { } time
            ? LocalTime.Midnight.PlusTicks(time.BclCompatibleTicks)
            : throw Bad(name, $"{(written ?? "").Quoted()} is not a time of day. Write it like 08:05.");

    /// <summary>By its code or its name.</summary>
    private string Station(string? written, string name)
    {
        if (written is null)
            throw Bad(name, "A station's code is needed here.");
        var codes = new KnownNames("stations.csv", railway.Stations.Select(station => station.Code));
        return codes.Find(written)
            ?? railway.Stations.FirstOrDefault(station => station.Name.Equals(written, StringComparison.OrdinalIgnoreCase))?.Code
            ?? throw Bad(name, codes.WhyUnknown(written));
    }

    private BadInputException Bad(string name, string message) => new(prefix + name, message);
}
