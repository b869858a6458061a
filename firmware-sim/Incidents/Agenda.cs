namespace FirmwareSim.Incidents;

/// <summary>Things that are to happen at set times.</summary>
internal sealed class Agenda
{
    private readonly PriorityQueue<Action<double>, (double Time, long Order)> items = new();
    private long order;

    public void At(double time, Action<double> happen) => items.Enqueue(happen, (time, order++));

    public void RunUntil(double now)
    {
        while (items.TryPeek(out var happen, out var when) && when.Time <= now)
        {
            items.Dequeue();
            happen(now);
        }
    }
}
