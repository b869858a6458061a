using System.Net;
using System.Text.Json.Nodes;

namespace DispatchHub.Server.Tests.Support;

/// <summary>A test with a hub serving the <see cref="SmallLine"/>.</summary>
public abstract class SmallLineTest : IAsyncLifetime
{
    private protected SmallLine Line { get; } = new();

    private protected TestHub Hub { get; private set; } = null!;

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public virtual async ValueTask InitializeAsync() => Hub = await Line.ServeAsync();

    public async ValueTask DisposeAsync()
    {
        await Hub.DisposeAsync();
        Line.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static async Task<JsonNode> Answer(HttpStatusCode expected, Task<HttpResponseMessage> request)
    {
        using var response = await request;
        var text = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {text}");
        Assert.Equal(
            response.IsSuccessStatusCode ? "application/json" : "application/problem+json",
            response.Content.Headers.ContentType?.MediaType);
        return JsonNode.Parse(text)!;
    }

    private protected async Task<JsonArray> Items(string path) => (await Hub.GetJsonAsync($"/api/v1/{path}"))["items"]!.AsArray();

    private protected Task<JsonNode> Act(string action) => Answer(HttpStatusCode.Created, Hub.SendAsync("/api/v1/actions", action));
}
