using System.Runtime.CompilerServices;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Views;

/// <summary>The calls from a run's first step along a line to its last.</summary>
internal readonly record struct Passage(int First, int Last)
{
    /// <summary>Where times are missing, a step may begin or end off the line.</summary>
    public bool Includes(Step step) =>
        step.IsEntry || step.IsStay ? First <= step.ToCall && step.ToCall <= Last : step.FromCall < Last && First < step.ToCall;
}

/// <summary>One line of one version of the railway, and which parts of which runs lie on it.</summary>
internal sealed class LineMap
{
    private static readonly ConditionalWeakTable<Railway, IReadOnlyList<LineMap>> Maps = [];

    private readonly Dictionary<string, int> places;

    private LineMap(Railway railway, Line line)
    {
        (Railway, Line) = (railway, line);
        places = line.Stations.Index().ToDictionary(place => place.Item.Code, place => place.Index);
        Circuits = [.. railway.Circuits.Where(circuit => circuit.Line == line.Id)];
        Signals = [.. railway.Signals.Where(signal => railway.FindCircuit(signal.FromCircuit)?.Line == line.Id)];
    }

    public Railway Railway { get; }

    public Line Line { get; }

    public IReadOnlyList<Circuit> Circuits { get; }

    public IReadOnlyList<Signal> Signals { get; }

    /// <summary>The busiest first.</summary>
    public static IReadOnlyList<LineMap> AllOf(Railway railway) => Maps.GetValue(railway, _ =>
        [.. railway.Lines.Select(line => new LineMap(railway, line)).OrderByDescending(map => map.PlannedSteps().Count())]);

    public static LineMap? Of(Railway railway, string line) => AllOf(railway).FirstOrDefault(map => map.Line.Id == line);

    public double? KmOf(string station) => places.TryGetValue(station, out var index) ? Line.Stations[index].Km : null;

    /// <summary>Two stations of a line may also be joined by a shorter one, as the ends of a loop line are.</summary>
    public bool Joins(string from, string to) =>
        places.TryGetValue(from, out var start)
        && places.TryGetValue(to, out var end)
        && (Math.Abs(end - start) <= 1 || Railway.SectionBetween(from, to)?.Stations.Count == Math.Abs(end - start) + 1);

    /// <summary>Null if the calls make no step along this line.</summary>
    public Passage? PassageOf(IReadOnlyList<Call> calls)
    {
        Passage? passage = null;
        for (var i = 1; i < calls.Count; i++)
        {
            if (Joins(calls[i - 1].Station, calls[i].Station))
                passage = new(passage?.First ?? i - 1, i);
        }

        return passage;
    }

    /// <summary>Odd trains run down the sheet. Where numbers do not go by direction, most of them do.</summary>
    public bool KmRisesDownward =>
        PlannedSteps().Sum(step => Math.Sign(places[step.To] - places[step.From]) * Parity(step.Train)) >= 0;

    private static int Parity(string train) =>
        train.LastOrDefault(char.IsAsciiDigit) switch { '\0' => 0, var digit => digit % 2 == 1 ? 1 : -1 };

    private IEnumerable<(string Train, string From, string To)> PlannedSteps() =>
        from path in Railway.Timetable
        from step in path.Stops.Zip(path.Stops.Skip(1))
        where Joins(step.First.Station, step.Second.Station)
        select (path.Train, step.First.Station, step.Second.Station);
}
