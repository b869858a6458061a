using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Formats.Imports.Records;

/// <summary>One arrival or departure, as another system recorded it.</summary>
internal sealed record Passage(string Station, Sides Side, Instant? Planned, Instant? Actual)
{
    public string? Track { get; init; }

    public bool Cancelled { get; init; }

    /// <summary>The id of our cause, and the source's own words for it.</summary>
    public (string Id, string Note)? Cause { get; init; }
}

/// <summary>One train on one day, with its passages in running order.</summary>
internal sealed record RecordedRun(string Train, Category Category, IReadOnlyList<Passage> Passages)
{
    /// <summary>For each passage, the index of its call: an arrival and the departure after it share one.</summary>
    public int[] CallIndexes()
    {
        var calls = new int[Passages.Count];
        for (var i = 1; i < calls.Length; i++)
        {
            var (before, passage) = (Passages[i - 1], Passages[i]);
            var sameCall = (before.Side, passage.Side) is (Sides.Arrival, Sides.Departure) && before.Station == passage.Station;
            calls[i] = calls[i - 1] + (sameCall ? 0 : 1);
        }

        return calls;
    }

    public List<Call> Calls() =>
    [
        .. Passages.Zip(CallIndexes()).GroupBy(pair => pair.Second, pair => pair.First).Select(call => new Call(
            call.First().Station,
            call.FirstOrDefault(passage => passage.Side == Sides.Arrival)?.Planned,
            call.FirstOrDefault(passage => passage.Side == Sides.Departure)?.Planned)),
    ];
}
