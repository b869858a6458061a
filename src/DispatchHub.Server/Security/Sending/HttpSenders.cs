using System.Threading.RateLimiting;
using DispatchHub.Formats.Events;

namespace DispatchHub.Server.Security.Sending;

/// <summary>The way in for events over HTTP. A sender waits before its body is read, so that it holds nothing that others need.</summary>
/// <param name="passes">Null under <c>--open</c>.</param>
internal sealed class HttpSenders(Passes? passes = null) : IDisposable
{
    private readonly PartitionedRateLimiter<string> oneAtATime = PartitionedRateLimiter.Create<string, string>(name =>
        RateLimitPartition.GetConcurrencyLimiter(name, _ => new() { PermitLimit = 1, QueueLimit = int.MaxValue }));

    public async ValueTask<Turn> WaitForTurnAsync(HttpContext context)
    {
        if (passes is null)
            return default;

        var pass = passes.For(context.User)
            ?? throw new BadHttpRequestException("The credential has ended.", StatusCodes.Status401Unauthorized);

        // The queue is as long as the sender's limit of open requests.
        var turn = new Turn(pass, await oneAtATime.AcquireAsync(pass.Name, 1, context.RequestAborted));
        try
        {
            await pass.WaitAsync(context.RequestAborted);
            return turn;
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    internal readonly struct Turn(Pass? pass, RateLimitLease? lease) : IDisposable
    {
        /// <summary>Gives what is to be stored, or refuses the whole request.</summary>
        public IReadOnlyList<Delivery> Screen(IReadOnlyList<Delivery> deliveries)
        {
            try
            {
                return pass?.Screen(deliveries) ?? deliveries;
            }
            catch (UnauthorizedAccessException refusal)
            {
                throw new BadHttpRequestException(refusal.Message, StatusCodes.Status403Forbidden);
            }
        }

        public void Dispose() => lease?.Dispose();
    }
}
