using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace DispatchHub.Browser.Tests;

/// <summary>An open page. Closing it fails the test if a script threw, or the content security policy refused something.</summary>
internal sealed class Screen : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> errors = new();

    public Screen(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
                errors.Enqueue(message.Text);
        };
    }

    public IPage Page { get; }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name });

    public async Task AssertAccessible()
    {
        var serious = (await Page.RunAxe()).Violations
            .Where(violation => violation.Impact is "serious" or "critical")
            .Select(violation => $"{violation.Id}: {violation.Help}: {string.Join(" | ", violation.Nodes.Select(node => node.Html))}")
            .ToList();
        Assert.True(serious.Count == 0, string.Join('\n', serious));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.True(errors.IsEmpty, string.Join('\n', errors));
    }
}
