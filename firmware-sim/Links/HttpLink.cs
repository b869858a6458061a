using System.Net;
using DispatchHub.Core.Events;

namespace FirmwareSim.Links;

internal sealed class HttpLink(string device, HubAddress hub) : ILink
{
    private HttpClient? client;

    public async Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        if (events.Count == 0)
            return 0;

        client ??= new HttpClient(hub.NewHandler()) { BaseAddress = hub.Url };
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/v1/events")
        {
            Content = new ByteArrayContent(Payloads.Json(events)) { Headers = { ContentType = new("application/json") } },
            Headers = { Authorization = hub.SecretOf(device) is { } token ? new("Bearer", token) : null },
        };
        using var response = await client.SendAsync(request, cancellation);
        if (response.IsSuccessStatusCode)
            return events.Count;

        var answer = $"The hub answered {device} with {(int)response.StatusCode} {response.ReasonPhrase}.";
        var passes =
            response.StatusCode is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
        throw passes ? new IOException(answer) : new RefusedException(answer);
    }

    public void Drop()
    {
        client?.Dispose();
        client = null;
    }

    public void Dispose() => Drop();
}
