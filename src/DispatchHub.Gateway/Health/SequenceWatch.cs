using DispatchHub.Core.Events;

namespace DispatchHub.Gateway.Health;

/// <summary>Follows a device's counter, to tell lost events from late ones, repeats and reboots.</summary>
internal sealed class SequenceWatch
{
    // Older gaps still count as missing, but a late event no longer fills them.
    private const int GapsRemembered = 64;

    private readonly List<(long First, long Last)> gaps = [];
    private EventId? newest;
    private Instant lastReboot = Instant.MinValue;

    public long Missing { get; set; }

    public long Reboots { get; set; }

    public void See(in EventId id)
    {
        if (newest is not { } before)
            newest = id;
        else if (id.Time < lastReboot && id.Time < before.Time)
            return;
        else if (id.Seq > before.Seq)
            Advance(before.Seq, id);
        else if (!Fill(id.Seq) && id.Time > before.Time)
            Reboot(id);
    }

    private void Advance(long from, in EventId id)
    {
        newest = id;
        if (id.Seq - from <= 1)
            return;
        Missing = long.CreateSaturating((Int128)Missing + id.Seq - from - 1);
        Remember(from + 1, id.Seq - 1);
    }

    private void Reboot(in EventId id)
    {
        (newest, lastReboot) = (id, id.Time);
        gaps.Clear();
        Reboots++;
    }

    private bool Fill(long seq)
    {
        for (var i = 0; i < gaps.Count; i++)
        {
            var (first, last) = gaps[i];
            if (seq < first || seq > last)
                continue;
            gaps.RemoveAt(i);
            if (seq > first)
                Remember(first, seq - 1);
            if (seq < last)
                Remember(seq + 1, last);
            Missing--;
            return true;
        }
        return false;
    }

    private void Remember(long first, long last)
    {
        if (gaps.Count == GapsRemembered)
            gaps.RemoveAt(0);
        gaps.Add((first, last));
    }
}
