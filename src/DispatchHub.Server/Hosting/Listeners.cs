using System.Globalization;
using System.Net;
using System.Net.Sockets;
using DispatchHub.Formats;

namespace DispatchHub.Server.Hosting;

/// <summary>The addresses that the hub listens on.</summary>
internal static class Listeners
{
    /// <summary><c>HOST:PORT</c>, or a port alone on loopback. Null if it is neither.</summary>
    public static IPEndPoint? Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        var address = text[..Math.Max(colon, 0)].ToLowerInvariant() switch
        {
            "" or "localhost" => IPAddress.Loopback,
            "*" => IPAddress.Any,
            var host => IPAddress.TryParse(host, out var parsed) ? parsed : null,
        };
        return address is not null && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            ? new IPEndPoint(address, port)
            : null;
    }

    /// <summary>
    /// Tries every address before anything starts, so that all that are wrong are told at once. Port 0 becomes a free one.
    /// </summary>
    public static HubSettings Checked(HubSettings settings)
    {
        var problems = new List<Problem>();
        var probes = new List<Socket>();
        try
        {
            settings = settings with
            {
                Http = Probe("--http", settings.Http)!,
                Mqtt = Probe("--mqtt", settings.Mqtt),
                Grpc = Probe("--grpc", settings.Grpc),
            };
            return problems.Count == 0 ? settings : throw new BadInputException(problems);
        }
        finally
        {
            probes.ForEach(probe => probe.Dispose());
        }

        IPEndPoint? Probe(string flag, IPEndPoint? address)
        {
            if (address is null)
                return null;
            if (settings.Open && !IPAddress.IsLoopback(address.Address))
                return Refuse("--open lets everyone in, so it works on loopback only. Use 127.0.0.1, or leave --open out.");
            if (probes.Exists(probe => ((IPEndPoint)probe.LocalEndPoint!).Port == address.Port))
                return Refuse("each listener needs a port of its own.");

            try
            {
                probes.Add(Bind(address));
                return (IPEndPoint)probes[^1].LocalEndPoint!;
            }
            catch (SocketException failure)
            {
                return Refuse(failure.SocketErrorCode switch
                {
                    SocketError.AddressAlreadyInUse =>
                        $"the port is already in use. Stop the program that has it, or give another with {flag}.",
                    SocketError.AccessDenied => "this user may not listen on that port. Give one above 1023.",
                    _ => $"this machine cannot listen there ({failure.Message}). Give one of its own addresses.",
                });
            }

            IPEndPoint Refuse(string why)
            {
                problems.Add(new($"{flag} {address}", why));
                return address;
            }
        }
    }

    private static Socket Bind(IPEndPoint address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(address);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
