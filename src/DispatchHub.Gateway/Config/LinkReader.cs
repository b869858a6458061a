using System.IO.Ports;
using DispatchHub.Core.Railways;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Modbus;
using DispatchHub.Gateway.Mqtt;
using DispatchHub.Gateway.Nmea;
using DispatchHub.Gateway.Serial;
using DispatchHub.Gateway.Wires;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace DispatchHub.Gateway.Config;

/// <summary>Reads the items of <c>links</c>, and finds what two of them both claim.</summary>
internal sealed class LinkReader(Railway? railway)
{
    public const int LongestSilence = 7 * 24 * 3600;

    private readonly Claims claims = new();

    private enum Kind
    {
        Serial,
        ModbusRtu,
        ModbusTcp,
        Nmea,
        Mqtt,
    }

    public Link? Read(Section link)
    {
        var name = link.Name("name", "Give each link a name of its own.") ?? "";
        claims.Take(link, "name", "link name", name);
        link.Required("type", "Write serial, modbus-rtu, modbus-tcp, nmea or mqtt.");
        var kind = link.Choice(
            "type",
            ("serial", Kind.Serial),
            ("modbus-rtu", Kind.ModbusRtu),
            ("modbus-tcp", Kind.ModbusTcp),
            ("nmea", Kind.Nmea),
            ("mqtt", Kind.Mqtt));
        var silence = link.Number("silentAfterSeconds", 1, LongestSilence) is { } seconds ? Duration.FromSeconds(seconds) : (Duration?)null;
        var wireSilence = (silence ?? DeviceBoard.Grace).ToTimeSpan();

        switch (kind)
        {
            case Kind.Serial:
                return WireOf(link, new PortWire("", 115_200), mayListen: true) is { } wire
                    ? new SerialLink(name, wire, wireSilence)
                    : null;
            case Kind.ModbusRtu:
                var bus = WireOf(link, new PortWire("", 19_200, Parity.Even), mayListen: false);
                return Modbus(link, name, bus, new RtuFraming(), wireSilence);
            case Kind.ModbusTcp:
                return Modbus(link, name, link.Wire(null, mayListen: false, tcpPort: 502), new TcpFraming(), wireSilence);
            case Kind.Nmea:
                return Nmea(link, name, wireSilence);
            case Kind.Mqtt:
                return Broker(link, name, silence);
            default:
                link.SkipRest();
                return null;
        }
    }

    private Wire? WireOf(Section link, PortWire defaults, bool mayListen)
    {
        var wire = link.Wire(defaults, mayListen);
        if (wire is PortWire or ListeningWire)
            claims.Take(link, wire is PortWire ? "port" : "listen", "port", wire.Address);
        return wire;
    }

    private ModbusLink? Modbus(Section link, string name, Wire? wire, IFraming framing, TimeSpan silence)
    {
        var pace = new Pace(
            TimeSpan.FromMilliseconds(link.Number("pollMs", 10, 600_000) ?? 250),
            TimeSpan.FromMilliseconds(link.Number("timeoutMs", 10, 60_000) ?? 500),
            silence);
        if (silence < pace.Poll + pace.Timeout)
            link.Complain("silentAfterSeconds", "Units would be silent between polls. Set it above pollMs plus timeoutMs.");

        var units = link.List("units", new UnitReader(name, framing, railway, claims).Read);
        if (link.Lacks("units"))
            link.Complain("units", "List the units to poll.");
        return wire is null ? null : new ModbusLink(name, wire, framing, pace, units);
    }

    private NmeaLink? Nmea(Section link, string name, TimeSpan silence)
    {
        var wire = WireOf(link, new PortWire("", 4800), mayListen: true);
        var train = link.Name("train", "Give the number of the train that carries this receiver.");
        var device = link.NameOr("device", name);
        claims.Take(link, "device", "device name", device);
        return wire is null || train is null ? null : new NmeaLink(name, wire, silence, device, train);
    }

    private static OutsideBrokerLink? Broker(Section link, string name, Duration? silence)
    {
        var (url, credentials) = (link.Url("url", "mqtt"), link.Credentials("password"));
        var (user, topic) = (link.Text("username"), link.Text("topic") ?? EventTopic.Filter);
        var version = link.Choice("version", ("3.1.1", MqttProtocolVersion.V311), ("5", MqttProtocolVersion.V500))
            ?? MqttProtocolVersion.V311;
        var clientId = link.Text("clientId") ?? $"dispatchhub-{name}";
        if (credentials.Secret is not null && user is null)
            link.Complain("username", "It is missing. A password needs one.");
        try
        {
            MqttTopicValidator.ThrowIfInvalidSubscribe(topic);
        }
        catch (MqttProtocolViolationException problem)
        {
            link.Complain("topic", problem.Message);
        }
        return url is null
            ? null
            : new(name, url, clientId) { Topic = topic, Version = version, UserName = user, Credentials = credentials, Silence = silence };
    }
}
