using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Forecasting;

/// <summary>The windows, faults and restrictions known so far, as they will bear on a train.</summary>
internal sealed class Obstructions(Railway railway, LineConditions conditions, Instant now)
{
    /// <summary>Nobody knows when a fault will be put right. It is taken to last this long, and a little more once it has.</summary>
    private static readonly Duration UsualFault = Duration.FromMinutes(30), FaultLingers = Duration.FromMinutes(8);

    /// <summary>A fault that has stood this long is one that trains have learned to get past.</summary>
    private static readonly Duration Chronic = Duration.FromHours(2);

    /// <summary>A train that will be this nearly clear when a window is due is let through first.</summary>
    private static readonly Duration WindowWaits = Duration.FromMinutes(2);

    private const double TrainKm = 0.5;

    private readonly List<Fault> faults =
        [.. conditions.Faults.Where(fault => fault is { Cleared: null, OnBatteries: false } && now - fault.Raised < Chronic)];

    /// <summary>When the section opens again, if a train that needs it between these times would find it closed.</summary>
    public Instant? ClosedUntil(Section section, Instant enters, Instant leaves) =>
        conditions.Windows
            .Where(window => window.Actual.Start + WindowWaits < leaves && window.Actual.End > enters && window.Closes(section, railway))
            .Max(window => (Instant?)window.Actual.End);

    /// <summary>The arrival, put back by the speed limits and faults that lie ahead of a train at this km.</summary>
    public Instant Slowed(Section section, double atKm, Instant enters, Instant leaves)
    {
        var (low, high) = (Math.Min(atKm, section.ToKm), Math.Max(atKm, section.ToKm));
        var pace = (leaves - enters) / Math.Max(0.1, high - low);
        foreach (var limit in conditions.Restrictions.Where(limit =>
            limit.Line == section.Line.Id && limit.Span.Start < leaves && limit.Span.End > enters))
        {
            if (Math.Min(high, limit.ToKm) - Math.Max(low, limit.FromKm) is > 0 and var km)
                leaves += Duration.Max(Duration.Zero, (Duration.FromHours(1 / Math.Max(1, limit.SpeedKmh)) - pace) * (km + TrainKm));
        }

        foreach (var fault in faults.Where(fault =>
            fault.Line == section.Line.Id && fault.FromKm < high && fault.ToKm >= low && Blocks(fault, section)))
        {
            var beyond = section.ToKm > section.FromKm
                ? section.ToKm - Math.Max(low, fault.FromKm)
                : Math.Min(high, fault.ToKm) - section.ToKm;
            leaves = Instant.Max(leaves, Instant.Max(fault.Raised + UsualFault, now + FaultLingers) + (pace * beyond));
        }

        return leaves;
    }

    /// <summary>With a track beside the failed one, the train may as well be on that.</summary>
    private bool Blocks(Fault fault, Section section) =>
        railway.FindStation(fault.Asset) is not null
            || (section.MainTracks == 1 && railway.FindCircuit(fault.Asset)?.IsStationTrack != true);
}
