using System.Globalization;
using DispatchHub.Core.Railways;

namespace FirmwareSim.Generation;

/// <summary>Fills made-up lines with daily trains, the fastest first. Odd numbers run towards rising km.</summary>
internal sealed class Timetabler(IReadOnlyList<LineSketch> lines, Random dice)
{
    private readonly PathFinder finder = new();
    private readonly HashSet<string> junctions = [.. lines.Skip(1).Select(line => line.Stations[0].Code)];
    private readonly HashSet<string> borders = [lines[0].Stations[0].Code, .. lines.Select(line => line.Stations[^1].Code)];
    private readonly HashSet<string> loops = [.. lines.SelectMany(line => line.PassingLoops)];
    private readonly List<TrainPath> paths = [];
    private readonly HashSet<int> numbers = [];

    /// <summary>Up to this many trains: fewer, if the lines cannot take them.</summary>
    public IReadOnlyList<TrainPath> Lay(int trains)
    {
        var services = lines.SelectMany(ServicesOn).OrderBy(service => service.Category.Rank).ToList();
        var perShare = trains / services.Sum(service => service.Share) / 2;
        foreach (var service in services)
        {
            var pairs = Math.Max(1, (int)Math.Round(service.Share * perShare));
            foreach (var up in (bool[])[true, false])
            {
                // Suburban trains keep to the day; the others run round the clock.
                var (opens, span) = service.Category == Category.Suburban ? (270, 1110) : (0, 1440);
                for (var i = 0; i < pairs && paths.Count < trains; i++)
                    Add(service, up, opens + (int)((i + dice.Between(0, 0.6)) * span / pairs));
            }
        }

        // What did not fit is made up for with freight, wherever there is still room.
        var freight = services.FindAll(service => service.Category == Category.Freight);
        for (var tries = trains; tries > 0 && paths.Count < trains; tries--)
            Add(dice.Pick(freight), tries % 2 == 0, dice.Next(1440));
        return paths;
    }

    private static IEnumerable<Service> ServicesOn(LineSketch line)
    {
        List<LineStation> whole = [.. line.Stations];
        if (line.Parent is { } parent)
        {
            var approach = parent.Stations.TakeWhile(station => station.Code != whole[0].Code).ToList();
            yield return new(Category.Suburban, [[.. approach, parent.Stations[approach.Count]], whole], 6);
            yield return new(Category.Freight, [[.. approach, parent.Stations[approach.Count]], whole], 3);
            if (line.EndOfDouble == 0)
                yield break;
        }

        yield return new(Category.HighSpeed, [whole], 2);
        yield return new(Category.Fast, [whole], 3);
        yield return new(Category.Passenger, [whole], 4);
        yield return new(Category.Suburban, [whole], 6);
        yield return new(Category.ExpressFreight, [whole], 2);
        yield return new(Category.Freight, [whole], 7);
        yield return new(Category.PickUp, [whole], 1);
        if (line.EndOfDouble > 0)
        {
            yield return new(Category.Suburban, [whole[..(line.EndOfDouble + 1)]], 9);
            yield return new(Category.Freight, [whole[..(line.EndOfDouble + 1)]], 12);
            yield return new(Category.Transfer, [whole[..3]], 2);
        }
    }

    private void Add(Service service, bool up, int wanted)
    {
        var (way, category) = (WayOf(service, up), service.Category);
        var times = Enumerable.Range(wanted, 45)
            .Select(start => finder.Lay(way, up, category, start % 1440))
            .FirstOrDefault(laid => laid is not null);
        if (times is null)
            return;

        var nextDay = times[0].Departure >= 1440 && !Crosses(category, way[0].Station) ? 1440 : 0;
        Duration? Time(int minute, bool shown) => shown ? Duration.FromMinutes(minute - nextDay) : null;
        var stops = way.Select((point, i) => new PathStop(
            point.Station,
            Time(times[i].Arrival, i > 0 || Crosses(category, point.Station)),
            Time(times[i].Departure, i < way.Count - 1 || Crosses(category, point.Station))));
        paths.Add(new TrainPath(Number(category, up), category, RunningDays.Daily, [.. stops]));
    }

    private List<Waypoint> WayOf(Service service, bool up)
    {
        var sections = service.Parts
            .SelectMany(
                part => part.Zip(part.Skip(1), (near, far) => (Near: near.Code, Far: far.Code, Km: far.Km - near.Km, near.MainTracks)))
            .Select(section => up ? section : section with { Near = section.Far, Far = section.Near })
            .ToList();
        if (!up)
            sections.Reverse();

        Waypoint At(string station, double km, int mains, bool isEnd) => new(
            station, loops.Contains(station) ? 1 : 2, junctions.Contains(station), km, mains == 1, Dwell(service.Category, station, isEnd));
        return [At(sections[0].Near, 0, 2, true), .. sections.Select((s, i) => At(s.Far, s.Km, s.MainTracks, i == sections.Count - 1))];
    }

    private int Dwell(Category category, string station, bool isEnd) =>
        isEnd ? (Crosses(category, station) ? 2 : 1)
        : category == Category.Suburban ? 1
        : category == Category.PickUp && !loops.Contains(station) && station[^1] % 3 == 0 ? 12
        : category.CarriesPeople && category != Category.HighSpeed && junctions.Contains(station) ? 2
        : category == Category.Passenger && station[^1] % 3 == 0 ? 2
        : 0;

    /// <summary>Long-distance trains come from a neighbour and leave for one; local ones begin and end in the area.</summary>
    private bool Crosses(Category category, string station) =>
        borders.Contains(station) && category != Category.Suburban && category.Rank < Category.PickUp.Rank;

    private string Number(Category category, bool up)
    {
        var number = (up ? 1 : 2) + category.Id switch
        {
            "high-speed" => 700,
            "fast" => 0,
            "passenger" => 200,
            "suburban" => 6000,
            "express-freight" => 1000,
            "freight" => 2000,
            "pick-up" => 3400,
            _ => 3600,
        };
        while (!numbers.Add(number))
            number += 2;
        return number.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Trains of one kind over one way, given as its part on each line, and their share of all trains.</summary>
    private sealed record Service(Category Category, List<LineStation>[] Parts, double Share);
}
