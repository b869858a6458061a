using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>Checks passwords, and slows guessing. One address cannot lock a dispatcher out of another.</summary>
internal sealed partial class PasswordDesk(Registrar registrar, TimeProvider clock, ILogger<PasswordDesk> log) : IDisposable
{
    private readonly Allowance ofAddress = new(perSecond: 10 / 60.0, burst: 30, clock);
    private readonly Allowance ofNameAtAddress = new(perSecond: 1 / 60.0, burst: 5, clock);
    private readonly Allowance ofName = new(perSecond: 10 / 60.0, burst: 50, clock);

    /// <summary>A hash is slow on purpose, so they share one core.</summary>
    private readonly ConcurrencyLimiter hashing = new(new() { PermitLimit = 1, QueueLimit = AccessLimits.SignInsWaiting });

    /// <summary>The user, or else the answer that refuses them.</summary>
    public async Task<(Credential? User, IResult? Refusal)> CheckAsync(string name, string password, HttpContext context)
    {
        var (address, folded) = (NetworkOf(context.Connection.RemoteIpAddress), name.ToUpperInvariant());
        (Allowance Tries, string Key)[] counts = [(ofAddress, address), (ofNameAtAddress, $"{address} {folded}"), (ofName, folded)];

        // Counted before the check and given back after it, so that tries made side by side count too.
        foreach (var (tries, key) in counts)
        {
            if (tries.TrySpend(key) is { } wait)
                return (null, TooMany(context, wait));
        }

        using var turn = await hashing.AcquireAsync(1, context.RequestAborted);
        if (!turn.IsAcquired)
            return (null, TooMany(context, TimeSpan.FromSeconds(5)));

        var user = registrar.Roster.Named(name);
        if (!Secrets.IsPasswordOf(user, password))
        {
            // What was typed as an unknown name may well be a password.
            LogRefused(user?.Name ?? "an unknown name", context.Connection.RemoteIpAddress);
            return (null, TypedResults.Problem("The name or the password is wrong.", statusCode: StatusCodes.Status401Unauthorized));
        }

        foreach (var (tries, key) in counts)
            tries.Spend(key, -1);
        return (user, null);
    }

    public void Dispose() => hashing.Dispose();

    /// <summary>One IPv6 machine can pick any address of its /64.</summary>
    private static string NetworkOf(IPAddress? address) =>
        address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
            ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
            : $"{address}";

    private static IResult TooMany(HttpContext context, TimeSpan wait)
    {
        var seconds = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
        context.Response.Headers.RetryAfter = seconds;
        return TypedResults.Problem($"Too many tries. Wait {seconds} s.", statusCode: StatusCodes.Status429TooManyRequests);
    }

    [LoggerMessage(LogLevel.Warning, "A wrong password was given for {Name} from {Address}")]
    private partial void LogRefused(string name, IPAddress? address);
}
