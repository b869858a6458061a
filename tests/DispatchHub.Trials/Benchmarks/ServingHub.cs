using System.Net;
using DispatchHub.Formats.Text;

namespace DispatchHub.Trials.Benchmarks;

/// <summary><c>dispatchhub serve</c> on free loopback ports.</summary>
internal sealed class ServingHub(HubExecutable process, Uri url, IPEndPoint mqtt, CancellationToken cancellation) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = url };

    public Uri Url => url;

    public IPEndPoint Mqtt => mqtt;

    public long PeakMemory => process.PeakMemory;

    public static async Task<ServingHub> StartAsync(string railway, string data, CancellationToken cancellation)
    {
        var process = new HubExecutable(
            "serve", "--railway", railway, "--data", data, "--http", "127.0.0.1:0", "--mqtt", "127.0.0.1:0",
            "--open", "--log-level", "error");
        async Task<string> AddressAsync()
        {
            if (await process.Output.ReadLineAsync(cancellation) is { } line)
                return line.Split(' ')[^1];
            await process.SucceedsAsync(cancellation);
            throw new InvalidOperationException("dispatchhub ended before it served.");
        }

        try
        {
            return new(process, new(await AddressAsync()), IPEndPoint.Parse(await AddressAsync()), cancellation);
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    /// <summary>Returns once every acknowledged event is in the accounts of this date and the one before it.</summary>
    public Task TrackedAsync(LocalDate date) =>
        Task.WhenAll(new[] { date.PlusDays(-1), date }.Select(each => GetAsync($"/api/v1/unnumbered?date={each.Iso()}")));

    public Task ReportAsync(LocalDate day) => GetAsync($"/api/v1/reports/{day.Iso()}.json");

    public void Dispose()
    {
        http.Dispose();
        process.Dispose();
    }

    private Task<byte[]> GetAsync(string path) => http.GetByteArrayAsync(path, cancellation);
}
