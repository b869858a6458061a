using System.Net.Security;
using InfluxDB.Client;
using InfluxDB.Client.Core.Exceptions;
using Microsoft.Extensions.Logging;

namespace DispatchHub.Storage.Influx;

/// <summary>Writes and waits for the answer. The client's batching writer would drop points in an outage, and on disposal.</summary>
internal sealed partial class InfluxWriter : IDisposable
{
    private const int LinesInAWrite = 5000;

    private readonly InfluxDBClient client;
    private readonly ILogger logger;

    public InfluxWriter(Uri url, string org, string bucket, string? token, RemoteCertificateValidationCallback trust, ILogger logger)
    {
        var options = new InfluxDBClientOptions(url.ToString()) { Org = org, Bucket = bucket, Timeout = TimeSpan.FromSeconds(30) };
        options.VerifySslCallback = trust;
        if (token is not null)
            options.Token = token;
        (client, this.logger, Target) = (new InfluxDBClient(options), logger, $"{org}/{bucket}");
    }

    /// <summary>What is being filled. The address is no part of it, as a database may move.</summary>
    public string Target { get; }

    /// <summary>Throws <see cref="IOException"/> if the lines should be written again.</summary>
    public async Task WriteAsync(IEnumerable<string> lines, CancellationToken cancellation)
    {
        foreach (var part in lines.Chunk(LinesInAWrite))
        {
            try
            {
                await client.GetWriteApiAsync().WriteRecordsAsync(part, InfluxPoints.Precision, cancellationToken: cancellation);
            }
            catch (HttpException refusal)
                when (refusal.Status == 422 || (refusal.Status == 400 && refusal.Message.Contains("partial write")))
            {
                // The database has taken the points that it can. The others, older than its retention, would block all behind them.
                LogRefused(logger, refusal.Message);
            }
            catch (InfluxException problem)
            {
                throw new IOException($"InfluxDB did not take the write: {problem.GetBaseException().Message}", problem);
            }
        }
    }

    public void Dispose() => client.Dispose();

    [LoggerMessage(LogLevel.Warning, "InfluxDB refused some points for good: {Reason}")]
    private static partial void LogRefused(ILogger logger, string reason);
}
