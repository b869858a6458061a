using System.IO.Ports;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Wires;

namespace DispatchHub.Gateway.Config;

/// <summary>The settings that say how to reach a peer, which several kinds of link share.</summary>
internal static class Connections
{
    /// <param name="port">The defaults for a serial port; null if the link cannot use one.</param>
    /// <param name="tcpPort">The default for <c>connect</c>.</param>
    public static Wire? Wire(this Section link, PortWire? port, bool mayListen, int? tcpPort = null)
    {
        string[] ways = [.. port is null ? [] : (string[])["port"], "connect", .. mayListen ? (string[])["listen"] : []];
        return ways.Where(link.Has).ToList() switch
        {
            ["port"] => new PortWire(
                link.Required("port", "Name it, as /dev/ttyUSB0 or COM3.") ?? "",
                link.Number("baud", 300, 4_000_000) ?? port!.Baud,
                link.Choice("parity", ("none", Parity.None), ("even", Parity.Even), ("odd", Parity.Odd)) ?? port!.Parity,
                link.Choice("stopBits", ("1", StopBits.One), ("2", StopBits.Two)) ?? port!.StopBits),
            ["connect"] => HostAndPort(link, "connect", tcpPort) is { } peer ? new CallingWire(peer) : null,
            ["listen"] => HostAndPort(link, "listen", null) is { } local ? Listening(link, local) : null,
            _ => link.Refuse<Wire>(null, $"Give exactly one of: {string.Join(", ", ways)}."),
        };
    }

    public static Uri? Url(this Section section, string key, string scheme)
    {
        if (section.Required(key, $"Write it as {scheme}://HOST:PORT, or {scheme}s:// for TLS.") is not { } text)
            return null;
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Host is "" || (url.Scheme != scheme && url.Scheme != $"{scheme}s"))
            return section.Refuse<Uri>(key, $"Write it as {scheme}://HOST:PORT, or {scheme}s:// for TLS.");
        if (url.UserInfo is not "" || url.Query is not "")
            return section.Refuse<Uri>(key, "Addresses are shown and logged. Give credentials in their own settings.");
        return section.Has("ca") && url.Scheme == scheme ? section.Refuse<Uri>(key, $"With ca, it must begin with {scheme}s://.") : url;
    }

    /// <param name="secret">The key of the password or token. With <c>File</c> after it, it names a file that holds it.</param>
    public static Credentials Credentials(this Section section, string secret)
    {
        var (inline, filed) = (section.Verbatim(secret), section.FromFile($"{secret}File", path => File.ReadAllText(path).Trim()));
        if (inline is not null && filed is not null)
            section.Complain(secret, $"Give either {secret} or {secret}File.");
        if ((inline ?? filed) is { } given && (given is "" || given.Any(char.IsControl)))
            section.Complain(inline is null ? $"{secret}File" : secret, $"The {secret} must be one line, and not empty.");
        return new Credentials(inline ?? filed, section.FromFile("ca", ReadAuthorities));
    }

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(path);
        return authorities.Count > 0 ? authorities : throw new CryptographicException("It holds no certificate in PEM form.");
    }

    private static ListeningWire? Listening(Section link, DnsEndPoint local) =>
        IPAddress.TryParse(local.Host is "localhost" ? "127.0.0.1" : local.Host, out var address)
            ? new ListeningWire(new IPEndPoint(address, local.Port))
            : link.Refuse<ListeningWire>("listen", $"{local.Host.Quoted()} is not an IP address. Give a local one, or 0.0.0.0 for all.");

    private static DnsEndPoint? HostAndPort(Section link, string key, int? usualPort) =>
        link.Required(key, "Write it as HOST:PORT.") is not { } text ? null
        : Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url) && url is { PathAndQuery: "/", UserInfo: "", Host: not "" }
            && (url.Port < 0 ? usualPort : url.Port) is > 0 and var port ? new DnsEndPoint(url.DnsSafeHost, port)
        : link.Refuse<DnsEndPoint>(key, $"{text.Quoted()} is not HOST:PORT.");
}
