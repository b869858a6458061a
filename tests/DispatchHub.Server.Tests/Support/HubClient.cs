using System.Text;
using System.Text.Json.Nodes;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Server.Tests.Support;

/// <summary>What a test does with a running hub, whether in its own process or in another.</summary>
internal abstract class HubClient : IDisposable
{
    private readonly ScratchFolder folder = new();

    protected HubClient() => Http = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Eventually.Patience })
    {
        BaseAddress = Url,
        Timeout = Eventually.Patience,
    };

    public Uri Url { get; } = new($"http://127.0.0.1:{Loopback.FreePort()}/");

    public HttpClient Http { get; }

    public string DataFolder => folder["data"];

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Returns once they are acknowledged.</summary>
    public Task<JsonNode> PostAsync(params IEnumerable<RailEvent> events) =>
        PostAsync(string.Join('\n', events.Select(e => Encoding.UTF8.GetString(EventCodec.Write(e)))));

    /// <summary>Posts an event, an array or the text of an events file, and gives the receipt.</summary>
    public async Task<JsonNode> PostAsync(string json)
    {
        using var response = await SendAsync("/api/v1/events", json);
        return JsonNode.Parse(await Successful(response))!;
    }

    /// <summary>Posts JSON, whatever comes of it.</summary>
    public async Task<HttpResponseMessage> SendAsync(string path, string json)
    {
        using var body = new StringContent(json, Encoding.UTF8, "application/json");
        return await Http.PostAsync(path, body, Cancellation);
    }

    public async Task<string> GetAsync(string path)
    {
        using var response = await Http.GetAsync(path, Cancellation);
        return await Successful(response);
    }

    public async Task<JsonNode> GetJsonAsync(string path) => JsonNode.Parse(await GetAsync(path))!;

    public virtual void Dispose()
    {
        Http.Dispose();
        folder.Dispose();
    }

    protected string[] ServeArguments(string railway) => ["--railway", railway, "--data", DataFolder, "--http", Url.Authority, "--open"];

    private static async Task<string> Successful(HttpResponseMessage response)
    {
        var text = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.True(response.IsSuccessStatusCode, $"{(int)response.StatusCode} from {response.RequestMessage?.RequestUri}: {text}");
        return text;
    }
}
