using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>The traces of every run, from all sources.</summary>
internal sealed class TraceFile
{
    private readonly Dictionary<RunId, List<Trace>> traces = [];
    private HashSet<RunId> changed = [];

    /// <summary>Weakest first.</summary>
    public IReadOnlyList<Trace> Of(RunId run) => traces.GetValueOrDefault(run) ?? [];

    public void Replace(IReadOnlyCollection<Trace> earlier, IReadOnlyCollection<Trace> current)
    {
        foreach (var gone in earlier.Except(current))
        {
            traces[gone.Run] = traces[gone.Run].FindAll(trace => trace != gone);
            changed.Add(gone.Run);
        }

        foreach (var trace in current.Except(earlier))
        {
            traces[trace.Run] = [.. Of(trace.Run).Append(trace).Order(Trace.WeakestFirst)];
            changed.Add(trace.Run);
        }
    }

    /// <summary>The runs whose traces have changed since the last call.</summary>
    public HashSet<RunId> TakeChanged()
    {
        (var taken, changed) = (changed, []);
        return taken;
    }
}
