using System.Runtime.InteropServices;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>The traces of every run, from all sources.</summary>
internal sealed class TraceFile
{
    private readonly Dictionary<RunId, Trace[]> traces = [];
    private HashSet<RunId> changed = [];

    /// <summary>Weakest first.</summary>
    public IReadOnlyList<Trace> Of(RunId run) => traces.GetValueOrDefault(run) ?? [];

    /// <summary>A trace that is among both stays as it is.</summary>
    public void Replace(IReadOnlyCollection<Trace> earlier, IReadOnlyCollection<Trace> current)
    {
        var gone = earlier.ToHashSet();
        var come = current.Where(trace => !gone.Remove(trace)).ToList();
        foreach (var trace in gone)
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrNullRef(traces, trace.Run);
            own = own.Length == 1 ? [] : [.. own.Except([trace])];
            changed.Add(trace.Run);
        }

        foreach (var trace in come)
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(traces, trace.Run, out _);
            own = own is [_, ..] ? [.. own.Append(trace).Order(Trace.WeakestFirst)] : [trace];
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
