using DispatchHub.Core.Events;

namespace FirmwareSim.Links;

/// <summary>One device's way to the hub. It connects when it first has to, and again after it has been dropped.</summary>
internal interface ILink : IDisposable
{
    /// <summary>
    /// Sends the first of these events, as many as one message holds, and gives their number once the hub has acknowledged them.
    /// With none it sends a heartbeat.
    /// </summary>
    Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation);

    void Drop();
}

/// <summary>The hub said no, and sending again would not help.</summary>
internal sealed class RefusedException(string message) : Exception(message);
