using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.Sending;

/// <summary>Which events one credential may send, on whatever wire.</summary>
internal sealed class Mandate(Credential holder)
{
    private readonly HashSet<string> voices = [holder.Name, .. holder.SpeaksFor];
    private readonly HashSet<string> only = [.. holder.Only];

    /// <summary>An admin loads history, with the devices and authors that it had.</summary>
    private bool IsUnbound => holder.May(Access.Administer);

    public bool MaySpeakFor(string device) => IsUnbound || (holder.May(Access.Send) && voices.Contains(device));

    /// <summary>Null if it may be sent.</summary>
    public string? WhyRefused(RailEvent e) => Breach(e) is { } breach ? $"{holder.Name.Quoted()} {breach}." : null;

    /// <summary>An entry of a person or program, with their name as its author.</summary>
    public Delivery Signed(Delivery delivery) => delivery.Event is Entry { Author: null } entry && holder.Role is not null && !IsUnbound
        ? EventCodec.Deliver(entry with { Author = holder.Name })
        : delivery;

    /// <summary>The circuit, signal, station or train that a field event is about. Null for any other event.</summary>
    private static string? SubjectOf(RailEvent e) => e switch
    {
        CircuitChanged change => change.Circuit,
        SignalChanged change => change.Signal,
        TrainDescribed description => description.Circuit,
        PositionFixed fix => fix.Train,
        TimeReported timing => timing.Station,
        FaultReported fault => fault.Asset,
        DetectorStopped stop => stop.Station,
        _ => null,
    };

    private string? Breach(RailEvent e) => e switch
    {
        _ when IsUnbound => null,
        _ when !holder.May(Access.Send) => "may not send events",
        _ when !voices.Contains(e.Id.Device) => $"may not speak as the device {e.Id.Device.Quoted()}",
        Entry { Author: { } author } when author != e.Id.Device => $"may not name {author.Quoted()} as the author",
        _ when holder.Kind is CredentialKind.Device => SubjectOf(e) switch
        {
            null => "is a device, and may send only field events",
            var subject when only.Count > 0 && !only.Contains(subject) => $"may not report on {subject.Quoted()}",
            _ => null,
        },
        not Entry => "is no device, and may not send telemetry",
        RulingMade when !holder.May(Access.Rule) => "is no manager, and may not send a ruling",

        // What it withdraws may be a ruling, even one that has yet to arrive.
        EventWithdrawn when !holder.May(Access.Rule) => "is no manager, and may withdraw only through /api/v1/actions",
        _ => null,
    };
}
