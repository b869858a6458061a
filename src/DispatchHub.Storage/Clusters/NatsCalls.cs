using System.Diagnostics;
using System.Security.Authentication;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace DispatchHub.Storage.Clusters;

/// <summary>Calls to NATS. Each has a time limit, and fails with an <see cref="IOException"/> that says what to do.</summary>
internal sealed class NatsCalls(ClusterAddress address)
{
    public const int NoSuchStream = 10059;

    /// <summary>Long enough to sit out the election of a leader, which takes up to nine seconds and may need a second round.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private const int NotClustered = 10074;
    private static readonly TimeSpan OneTry = TimeSpan.FromSeconds(3);

    /// <summary>Changes whenever a call fails, as some do at every change of leader.</summary>
    public int Failures { get; private set; }

    public async Task<T> OnceAsync<T>(Func<CancellationToken, ValueTask<T>> call, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(OneTry);
        try
        {
            return await call(limit.Token).AsTask().WaitAsync(limit.Token);
        }
        catch (Exception failure) when (failure is NatsException or OperationCanceledException or TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            Failures++;
            throw Fault(Why(failure), failure);
        }
    }

    /// <summary>For a call that does no harm if made twice.</summary>
    public async Task<T> PatientlyAsync<T>(Func<CancellationToken, ValueTask<T>> call, TimeSpan patience, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Pause, cancellation))
        {
            try
            {
                return await OnceAsync(call, cancellation);
            }
            catch (IOException failure) when (waited.Elapsed < patience && !IsFinal(failure.InnerException))
            {
                // Servers come back, and leaders are elected.
            }
        }
    }

    public IOException Fault(string why, Exception? cause = null) => new($"NATS, {address}: {why}", cause);

    public IOException NotTheSameLog() =>
        Fault("the stream no longer holds what this hub has read from it. See \"If the log is lost\" in docs/cluster.md.");

    private static bool IsFinal(Exception? failure) =>
        failure is NatsJSApiException { Error.ErrCode: NotClustered } || IsRefusal(failure) || IsDistrust(failure);

    private static bool IsDistrust(Exception? failure) => failure?.GetBaseException() is AuthenticationException;

    private static bool IsRefusal(Exception? failure) => failure?.GetBaseException() is NatsServerException { IsAuthError: true };

    private static string Why(Exception failure) => failure switch
    {
        _ when IsRefusal(failure) => "the server refuses this hub. Check --nats-credentials.",
        _ when IsDistrust(failure) => "the server's certificate is not trusted. Check --nats-ca, and that it lists the URL's host.",
        NatsJSApiException { Error.ErrCode: NotClustered } => "the server stands alone. Cluster it, or give --nats-replicas 1.",
        NatsJSApiException { Error.ErrCode: NoSuchStream } => "the stream is gone. See \"If the log is lost\" in docs/cluster.md.",
        NatsJSApiException refused => $"{refused.Error.Description}. See the servers' logs.",
        OperationCanceledException => "no answer. Check that most of its servers run.",
        _ => $"no answer ({failure.GetBaseException().Message.TrimEnd('.')}). Check that most of its servers run, with JetStream on.",
    };
}
