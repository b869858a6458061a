using DispatchHub.Core.Events;

namespace DispatchHub.Gateway.Modbus;

/// <summary>A circuit or signal, and the bits that show it.</summary>
/// <param name="Inverted">Its contacts are closed at rest, so 0 means occupied, or lit.</param>
internal abstract record Point(string Id, bool Inverted)
{
    public abstract IEnumerable<BitAddress> Bits { get; }

    /// <summary>Its state, as an event that has no identity yet.</summary>
    public abstract RailEvent Read(Func<BitAddress, bool> isSet);
}

internal sealed record CircuitPoint(string Id, BitAddress At, bool Inverted = false) : Point(Id, Inverted)
{
    public override IEnumerable<BitAddress> Bits => [At];

    public override RailEvent Read(Func<BitAddress, bool> isSet) => new CircuitChanged(default, Id, isSet(At) != Inverted);
}

/// <summary>The most restrictive lamp that is lit gives the aspect. A dark signal counts as red.</summary>
internal sealed record SignalPoint(string Id, IReadOnlyDictionary<Aspect, BitAddress> Lamps, bool Inverted = false) : Point(Id, Inverted)
{
    public override IEnumerable<BitAddress> Bits => Lamps.Values;

    public override RailEvent Read(Func<BitAddress, bool> isSet) =>
        new SignalChanged(default, Id, Lamps.Keys.Where(lamp => isSet(Lamps[lamp]) != Inverted).DefaultIfEmpty(Aspect.Red).Min());
}
