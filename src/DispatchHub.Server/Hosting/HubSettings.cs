using System.CommandLine;
using System.Net;

namespace DispatchHub.Server.Hosting;

/// <summary>What <c>serve</c> was asked for. A feature reads its own flags from <paramref name="Arguments"/>.</summary>
internal sealed record HubSettings(
    string RailwayFolder, string DataFolder, IPEndPoint Http, IPEndPoint? Mqtt, IPEndPoint? Grpc, bool Open, ParseResult Arguments);
