using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Trials.Benchmarks.Load;

/// <summary>
/// 200 viewers, ten to a line. Each line has a probe: a train that the simulator does not run, and whose departure is reported again
/// and again, later each time. So a viewer can tell which publication it is being shown.
/// </summary>
internal sealed class Audience(Railway railway, LocalDate today) : IDisposable
{
    private const int WatchedLines = 20;
    private const int ViewersEach = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public IReadOnlyList<Line> Lines { get; } = [.. railway.Lines.Take(WatchedLines)];

    public List<Viewer> Viewers { get; } = [];

    /// <summary>The railway with the probes in its timetable.</summary>
    public Railway Railway => railway.WithTimetable([.. railway.Timetable, .. Lines.Select(ProbePath)]);

    public static TimeReported Probe(Line line, Instant departure) =>
        new(new(ProbeOf(line), departure.ToUnixTimeSeconds(), departure), ProbeOf(line), line.Stations[1].Code, TimingKind.Departure);

    public async Task SitDownAsync(Uri hub, CancellationToken cancellation)
    {
        foreach (var line in Lines)
            Viewers.AddRange(Enumerable.Range(0, ViewersEach).Select(_ => new Viewer(line.Id, new(today, ProbeOf(line)))));
        await Task.WhenAll(Viewers.Select(viewer => viewer.StartAsync(hub, cancellation))).WaitAsync(Patience, cancellation);
    }

    /// <summary>Waits until every viewer has been shown its line's probe at this time or later.</summary>
    public async Task SeesAsync(Func<string, Instant> departureOn, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        foreach (var viewer in Viewers)
        {
            while (!viewer.HasSeen(departureOn(viewer.Line)))
            {
                if (waiting.Elapsed > Patience)
                    throw new TimeoutException($"A viewer of {viewer.Line} was not shown the last probe within {Patience}.");
                await await Task.WhenAny(viewer.Watching, Task.Delay(20, cancellation));
            }
        }
    }

    public void Dispose() => Viewers.ForEach(viewer => viewer.Dispose());

    private static string ProbeOf(Line line) => $"probe-{line.Id}";

    private static TrainPath ProbePath(Line line) => new(
        ProbeOf(line),
        Category.LightEngine,
        RunningDays.Daily,
        [new(line.Stations[1].Code, null, Duration.FromHours(18)), new(line.Stations[2].Code, Duration.FromHours(18.25), null)]);
}
