using System.CommandLine;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using DispatchHub.Formats;
using FirmwareSim.Links;

namespace FirmwareSim.Commands;

/// <summary>The flags that say how the hub is reached.</summary>
internal sealed class LinkFlags
{
    private const string SecretVariable = "FIRMWARE_SIM_SECRET";

    private readonly Option<string> connect = Flags.Text("--connect", "HOST:PORT", "The hub's listener, or a broker.");
    private readonly Option<string> listen =
        Flags.Text("--listen", "ADDRESS:PORT", "Wait for the hub to connect, as a PLC or terminal server does.");
    private readonly Option<string> port = Flags.Text("--port", "NAME", "A serial port.");
    private readonly Option<int> baud = Flags.Number("--baud", 300, 4_000_000, "The serial port's speed, with 8N1.", 115_200);
    private readonly Option<double> corrupt =
        Flags.Number("--corrupt", 0.0, 0.9, "The share of serial, Modbus and NMEA frames with a flipped bit.");
    private readonly Option<string> secrets =
        Flags.Text("--secrets", "FILE", $"A line of DEVICE SECRET for each device. Others use ${SecretVariable}.");
    private readonly Option<bool> tls = Flags.Switch("--tls", "Use TLS, for MQTT, HTTP and gRPC.");
    private readonly Option<string> authority = Flags.Text("--ca", "FILE", "Use TLS, and trust these PEM certificates alone.");
    private readonly Option<string> certificate =
        Flags.Text("--cert", "FILE", "Use TLS, and show this PEM certificate. The file also holds its key.");

    public Option<string> Via { get; } = new Option<string>("--via") { Description = "The protocol.", DefaultValueFactory = _ => "mqtt" }
        .AcceptOnlyFromAmong("mqtt", "http", "grpc", "serial", "modbus-tcp", "modbus-rtu", "nmea");

    public IEnumerable<Option> Place => [Via, connect, listen, port, baud];

    public IEnumerable<Option> All => [.. Place, corrupt, secrets, tls, authority, certificate];

    public HubAddress Hub(ParseResult parsed)
    {
        if (Chosen(parsed) != connect)
            throw new BadInputException("--via", $"{parsed.GetValue(Via)} needs --connect HOST:PORT.");
        if (parsed.GetValue(corrupt) > 0)
            throw new BadInputException(corrupt.Name, "Only serial, Modbus and NMEA frames can be corrupted. Here, try --drop.");

        var (host, number) = Address(parsed, connect);
        var known = parsed.GetValue(secrets) is { } file ? ReadSecrets(file) : [];
        return new HubAddress(host, number)
        {
            Tls = parsed.GetValue(tls) || (parsed.GetValue(authority) ?? parsed.GetValue(certificate)) is not null,
            Authorities = Pem(parsed.GetValue(authority), Authorities),
            Certificate = Pem(parsed.GetValue(certificate), path => X509Certificate2.CreateFromPemFile(path)),
            SecretOf = device => known.GetValueOrDefault(device) ?? Environment.GetEnvironmentVariable(SecretVariable),
        };
    }

    public Wire Wire(ParseResult parsed)
    {
        var chosen = Chosen(parsed);
        var (host, number) = chosen == port ? default : Address(parsed, chosen);
        var wire = chosen == port ? Links.Wire.Port(parsed.GetRequiredValue(port), parsed.GetValue(baud))
            : chosen == connect ? Links.Wire.Connect(host, number)
            : IPAddress.TryParse(host, out var own) ? Links.Wire.Listen(new IPEndPoint(own, number))
            : throw new BadInputException(listen.Name, "Give an IP address of this machine, as in 127.0.0.1:5020.");
        wire.Corruption = parsed.GetValue(corrupt);
        return wire;
    }

    /// <summary>The same link as the hub sees it: where the simulator connects, the hub listens.</summary>
    public JsonObject OtherEnd(ParseResult parsed)
    {
        var chosen = Chosen(parsed);
        var link = new JsonObject { ["type"] = parsed.GetValue(Via), ["name"] = "simulator" };
        link[chosen == port ? "port" : chosen == connect ? "listen" : "connect"] = parsed.GetValue(chosen);
        if (chosen == port)
            link["baud"] = parsed.GetValue(baud);
        return link;
    }

    private Option<string> Chosen(ParseResult parsed) =>
        new[] { connect, listen, port }.Where(flag => parsed.GetValue(flag) is not null).ToList() is [var only]
            ? only
            : throw new BadInputException("--via", "Give one of --connect, --listen and --port.");

    private static (string Host, int Port) Address(ParseResult parsed, Option<string> flag) =>
        Uri.TryCreate($"tcp://{parsed.GetValue(flag)}", UriKind.Absolute, out var address) && address is { Port: > 0, AbsolutePath: "/" }
            ? (address.IdnHost, address.Port)
            : throw new BadInputException(flag.Name, $"\"{parsed.GetValue(flag)}\" is not {flag.HelpName}. Write it as in 127.0.0.1:1883.");

    private static Dictionary<string, string> ReadSecrets(string file)
    {
        var known = new Dictionary<string, string>();
        foreach (var (index, line) in File.ReadLines(file).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            if (line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [var device, var secret])
                throw new BadInputException([new Problem(file, index + 1, null, "Write a device's name, a space, and its secret.")]);
            known[device] = secret;
        }

        return known;
    }

    private static X509Certificate2Collection Authorities(string file)
    {
        var trusted = new X509Certificate2Collection();
        trusted.ImportFromPemFile(file);
        return trusted.Count > 0 ? trusted : throw new BadInputException(file, "It holds no PEM certificate.");
    }

    private static T? Pem<T>(string? file, Func<string, T> read)
        where T : class
    {
        try
        {
            return file is null ? null : read(file);
        }
        catch (Exception unreadable) when (unreadable is CryptographicException or ArgumentException)
        {
            throw new BadInputException(file!, unreadable.Message);
        }
    }
}
