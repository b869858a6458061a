using System.Security.Claims;
using DispatchHub.Gateway.Intake;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.Sending;

/// <summary>Gives passes to those who have credentials.</summary>
internal sealed partial class Passes(Registrar registrar, Visits visits, AccessFlags flags, TimeProvider clock, ILogger<Passes> log)
{
    private readonly Allowance? rate =
        flags.EventsASecond == 0 ? null : new(flags.EventsASecond, (double)flags.EventsASecond * AccessLimits.BurstSeconds, clock);

    private readonly Allowance complaints = new(perSecond: 1 / 60.0, burst: 1, clock);

    /// <summary>For whom ASP.NET Core has signed in.</summary>
    public Pass? For(ClaimsPrincipal user) => registrar.HolderOf(user) is { } holder ? For(holder, visit: null) : null;

    public Pass? ForMqtt(Caller caller)
    {
        // The broker keeps sessions apart by user name and certificate, so a secret is good only under its own name.
        var holder = caller.Certificate is { } certificate ? registrar.HolderOf(certificate) : null;
        if (holder is null && caller.Password is { } secret && registrar.HolderOf(secret) is { } named && named.Name == caller.UserName)
            holder = named;
        if (holder is null)
            return null;
        if (visits.Begin(holder, Badge.For(holder)) is { } visit)
            return For(holder, visit);

        if (complaints.TrySpend(holder.Name) is null)
            LogTooMany(holder.Name, Visits.LimitFor(holder));
        return null;
    }

    private Pass For(Credential holder, Visit? visit) => new(holder, holder.May(Access.Administer) ? null : rate, clock, visit);

    [LoggerMessage(LogLevel.Warning, "{Name} has {Limit} connections open, and further ones are refused")]
    private partial void LogTooMany(string name, int limit);
}
