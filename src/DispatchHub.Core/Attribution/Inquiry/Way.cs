using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>The way that one train took, as far as its traces show it.</summary>
/// <param name="tracesOver">Its traces, for a question about the time between two moments.</param>
internal sealed class Way(Railway railway, Run run, Func<Instant, Instant, IReadOnlyList<Trace>> tracesOver)
{
    private HashSet<string>? circuits;

    /// <summary>The progress of its head between two times, from the strongest source that saw it then.</summary>
    public List<Mark> Marks(Instant start, Instant end) =>
        tracesOver(start, end).Reverse().Select(trace => trace.Course?.Marks(start, end).ToList() ?? [])
            .FirstOrDefault(marks => marks.Count > 1) ?? [];

    /// <summary>When it was first seen on a circuit, if that was by this time.</summary>
    public Instant? AppearedBy(Instant time) => tracesOver(Instant.MinValue, time)
        .Where(trace => trace.Source == TimeSource.Circuit).SelectMany(trace => trace.Course!.Marks(Instant.MinValue, time))
        .Min(mark => (Instant?)mark.At);

    /// <summary>
    /// False only if it is known to have run beside the failed circuit or signal, or against the signal, and not over it.
    /// </summary>
    public bool MayHaveUsed(Fault fault)
    {
        circuits ??= [.. Circuits];
        var signal = railway.FindSignal(fault.Asset);
        if (railway.FindCircuit(signal?.FromCircuit ?? fault.Asset) is not { } failed)
            return true;
        if (circuits.Contains(failed.Id))
            return signal is null || FacesIt(signal);

        var middle = (failed.FromKm + failed.ToKm) / 2;
        return !circuits.Select(railway.FindCircuit).Any(used => used!.Line == failed.Line && used.FromKm <= middle && middle <= used.ToKm);
    }

    /// <summary>How far along the section, in km, the two ends of a piece of line lie; null if it is on another line.</summary>
    public static (double Near, double Far)? Along(Section section, string line, double fromKm, double toKm)
    {
        var (a, b) = (Along(section, fromKm), Along(section, toKm));
        return line == section.Line.Id ? (Math.Min(a, b), Math.Max(a, b)) : null;
    }

    public static double Along(Section section, double km) => section.ToKm >= section.FromKm ? km - section.FromKm : section.FromKm - km;

    /// <summary>
    /// Its length decides how long it stays under a speed limit. A long one is assumed, since this is the most that a limit can cost.
    /// </summary>
    public double TrainKm => run.Category.Group switch { ReportGroup.Suburban => 0.25, ReportGroup.Passenger => 0.5, _ => 0.9 };

    private IEnumerable<string> Circuits =>
        tracesOver(Instant.MinValue, Instant.MaxValue).SelectMany(trace => trace.Course?.Circuits ?? []);

    private bool FacesIt(Signal signal)
    {
        var order = Circuits.ToList();
        return order.IndexOf(signal.FromCircuit) == order.Count - 1
            || order.Zip(order.Skip(1)).Contains((signal.FromCircuit, signal.ToCircuit));
    }
}
