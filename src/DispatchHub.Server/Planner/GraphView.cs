using System.Text.Json.Serialization;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Server.Planner;

/// <summary>One line's day, as the page's graph draws it. Times are Unix seconds.</summary>
internal sealed record GraphView(
    string Zone, IReadOnlyList<GraphView.Row> Stations, IReadOnlyList<GraphView.Path> Runs, IReadOnlyList<GraphView.Area> Areas)
{
    /// <summary>With the trains of the day before, which may run into this one.</summary>
    public static GraphView Planned(Railway railway, Line line, LocalDate date) =>
        Of(TrainGraph.Planned(railway, new(date.PlusDays(-1), date)), line);

    public static GraphView Of(TrainGraph graph, Line line)
    {
        var (railway, km) = (graph.Railway, line.Stations.ToDictionary(at => at.Code, at => at.Km));
        var runs = from train in graph.Trains
                   let calls = train.Stays.Where(stay => km.ContainsKey(stay.Station) && (stay.Arrival ?? stay.Departure) is not null)
                       .Select(Stop.Of).ToList()
                   where calls.Count > 1
                   select new Path(train.Id.Date, train.Id.Train, train.Category.Id, calls);
        var windows = from stretch in Stretch.Along(line)
                      from closure in graph.ClosuresOf(stretch.From, stretch.To)
                      select new Area(
                          "window",
                          stretch.FromKm,
                          stretch.ToKm,
                          closure.Span.Start.ToUnixTimeSeconds(),
                          closure.Span.End.ToUnixTimeSeconds(),
                          "");
        return new(
            railway.Zone.Id,
            [.. line.Stations.Select(at => new Row(at.Code, at.Station.Name, at.Km, at.MainTracks, []))],
            [.. runs],
            [.. windows]);
    }

    internal sealed record Row(string Code, string Name, double Km, int MainTracks, IReadOnlyList<string> Tracks);

    internal sealed record Path(LocalDate Date, string Train, string Category, IReadOnlyList<Stop> Calls);

    internal sealed record Area(string Kind, double FromKm, double ToKm, long Start, long End, string Label);

    internal sealed record Stop(
        string Station,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? PlannedArrival,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? PlannedDeparture)
    {
        public static Stop Of(Stay stay) => new(stay.Station, stay.Arrival?.ToUnixTimeSeconds(), stay.Departure?.ToUnixTimeSeconds());
    }
}
