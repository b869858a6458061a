using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Intake;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.Sending;

/// <summary>What one sender may send, and how fast. All of a credential's connections share its rate.</summary>
/// <param name="rate">Null for no limit.</param>
/// <param name="visit">Null where the HTTP request around it is the visit.</param>
internal sealed class Pass(Credential holder, Allowance? rate, TimeProvider clock, Visit? visit) : IPass
{
    private const int BytesOfAnEvent = 1024;
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(20);

    private readonly Mandate mandate = new(holder);

    public string Name => holder.Name;

    public bool MaySubscribe => holder.May(Access.View);

    public CancellationToken Revoked => visit?.Revoked ?? CancellationToken.None;

    public bool MaySpeakFor(string device) => mandate.MaySpeakFor(device);

    /// <summary>What cannot be read is kept with its reason, whoever of the senders sent it.</summary>
    public string? WhyRefused(Delivery delivery)
    {
        var why = delivery.Event is { } e ? mandate.WhyRefused(e) : holder.May(Access.Send) ? null : "A viewer may not send events.";
        if (why is not null)
            rate?.Spend(holder.Name, CostOf([delivery]));
        return why;
    }

    public async ValueTask<IReadOnlyList<Delivery>> ScreenAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation)
    {
        await WaitAsync(cancellation);
        return Screen(deliveries);
    }

    /// <summary>Waits until what was sent before is paid for. Nothing is read meanwhile, so TCP holds the sender back.</summary>
    public async ValueTask WaitAsync(CancellationToken cancellation)
    {
        while (rate?.TrySpend(holder.Name, cost: 0) is { } wait)
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Revoked);
            await Task.Delay(wait + ShortestWait, clock, either.Token);
        }
    }

    public IReadOnlyList<Delivery> Screen(IReadOnlyList<Delivery> deliveries)
    {
        rate?.Spend(holder.Name, CostOf(deliveries));
        foreach (var (index, delivery) in deliveries.Index())
        {
            if (WhyRefused(delivery) is { } why)
                throw new UnauthorizedAccessException($"None of the events was stored, because of the one at index {index}: {why}");
        }
        return holder.Role is null ? deliveries : [.. deliveries.Select(mandate.Signed)];
    }

    public void Dispose() => visit?.Dispose();

    /// <summary>Bulk counts as well as number, and so does a heartbeat. An edge has the rate of all its devices.</summary>
    private double CostOf(IReadOnlyList<Delivery> deliveries) =>
        Math.Max(1.0, deliveries.Sum(delivery => 1L + (delivery.Raw.Length / BytesOfAnEvent))) / Math.Max(1, holder.SpeaksFor.Count);
}
