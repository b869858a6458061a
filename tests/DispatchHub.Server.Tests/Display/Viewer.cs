using System.Text.Json.Nodes;
using Microsoft.AspNetCore.SignalR.Client;

namespace DispatchHub.Server.Tests.Display;

/// <summary>A SignalR client on one stream of the graph's hub.</summary>
internal sealed class Viewer(HubConnection connection, IAsyncEnumerator<JsonNode> items) : IAsyncDisposable
{
    private long version;

    public static async Task<Viewer> OpenAsync(Uri hub, string method, params string[] arguments)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var connection = new HubConnectionBuilder().WithUrl(new Uri(hub, "hubs/graph")).Build();
        await connection.StartAsync(cancellation);
        return new(connection, connection.StreamAsyncCore<JsonNode>(method, [.. arguments], cancellation).GetAsyncEnumerator(cancellation));
    }

    public static IEnumerable<string> RunsIn(JsonNode item) => item["runs"]!.AsArray().Select(run => $"{run!["date"]}/{run["train"]}");

    public static JsonNode? Run(JsonNode item, string key) =>
        item["runs"]!.AsArray().FirstOrDefault(run => $"{run!["date"]}/{run["train"]}" == key);

    /// <summary>Also holds every item to the promise that versions rise.</summary>
    public async Task<JsonNode> NextAsync(Func<JsonNode, bool>? wanted = null)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        while (true)
        {
            Assert.True(await items.MoveNextAsync().AsTask().WaitAsync(patience.Token));
            Assert.True((long)items.Current["version"]! > version);
            version = (long)items.Current["version"]!;
            if (wanted?.Invoke(items.Current) != false)
                return items.Current;
        }
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
