using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;

namespace DispatchHub.Gateway.Links;

/// <summary>Something that the gateway opens by itself, and opens again whenever it fails.</summary>
/// <param name="address">Shown to users, so it holds no secret.</param>
internal abstract class Link(string name, string type, string address)
{
    public string Name => name;

    public string Type => type;

    public string Address => address;

    /// <summary>The devices that the configuration names.</summary>
    public virtual IEnumerable<string> Devices => [];

    /// <summary>Opens the link and works it until it fails, which it says by throwing.</summary>
    public abstract Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping);

    public override string ToString() => $"{type}:{name}";
}
