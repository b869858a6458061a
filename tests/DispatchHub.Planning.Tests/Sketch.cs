using System.Text;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;

namespace DispatchHub.Planning.Tests;

/// <summary>A line of stations A, B, C..., 10 km apart, written as a railway folder and loaded as a user's would be.</summary>
internal sealed class Sketch
{
    private readonly Dictionary<string, string> files = new()
    {
        ["railway.json"] = """{"name": "Sketch", "timeZone": "Europe/Kyiv"}""",
        ["timetable.csv"] = "train,category,station,arrival,departure,days\n",
    };

    /// <param name="mainTracks">Of each stretch; null is not given.</param>
    public Sketch(params int?[] mainTracks) =>
        With(
            "stations.csv",
            ["code,km,main_tracks", .. mainTracks.Append(mainTracks[^1]).Select((tracks, i) => $"{(char)('A' + i)},{10 * i},{tracks}")]);

    public static LocalDate Date { get; } = new(2026, 5, 4);

    public Railway Railway =>
        RailwayFolder.Load(new RailwayFiles(files.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value))));

    public LineDay Day => Railway is var railway ? new(new(railway), TrainRoute.Along(railway.Lines[0])!, Date) : null!;

    public IReadOnlyList<Breach> Breaches => BreachesOf(Railway);

    public static IReadOnlyList<Breach> BreachesOf(Railway railway) =>
        [.. GraphCheck.OfTimetable(new(railway)).Where(breach => !breach.IsAdvice)];

    public static (Plan Plan, Railway Railway) Lay(Railway railway, params (Category Category, int Pairs)[] orders)
    {
        var plan = TimetablePlanner.Lay(
            new(railway), TrainRoute.Along(railway.Lines[0])!, orders.Select(order => new PathOrder(order.Category, order.Pairs)));
        return (plan, railway.WithTimetable([.. railway.Timetable, .. plan.Added]));
    }

    public Sketch With(string file, params string[] rows)
    {
        files[file] = string.Join('\n', rows);
        return this;
    }

    /// <param name="name">Its number, then its category unless it is freight, then any days.</param>
    /// <param name="calls">Such as <c>A 10:00, B 10:10-10:12, C 10:22</c>.</param>
    public Sketch Train(string name, string calls)
    {
        var (words, stops) = (name.Split(' '), calls.Split(", "));
        foreach (var (i, stop) in stops.Select(stop => stop.Split(' ', '-')).Index())
        {
            var (arrival, departure, days) =
                (i == 0 ? "" : stop[1], i == stops.Length - 1 ? "" : stop[^1], i == 0 ? words.ElementAtOrDefault(2) : "");
            files["timetable.csv"] += $"{words[0]},{words.ElementAtOrDefault(1) ?? "freight"},{stop[0]},{arrival},{departure},{days}\n";
        }

        return this;
    }
}
