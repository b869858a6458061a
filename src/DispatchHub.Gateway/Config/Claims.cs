using DispatchHub.Formats.Text;

namespace DispatchHub.Gateway.Config;

/// <summary>Names, ports and circuits that the configuration may use only once.</summary>
internal sealed class Claims
{
    // The links that the program makes itself.
    private readonly HashSet<(string Kind, string Value)> taken =
        [("link name", "mqtt"), ("link name", "grpc"), ("link name", "influx"), ("link name", "centre")];

    public void Take(Section section, string key, string kind, string value)
    {
        if (value is not "" && !taken.Add((kind, value)))
            section.Complain(key, $"The {kind} {value.Quoted()} is already in use. Choose another.");
    }
}
