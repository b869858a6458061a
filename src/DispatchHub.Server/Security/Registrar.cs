using System.Security.Claims;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security;

/// <summary>Says whose a secret, certificate or badge is, if it still holds.</summary>
internal sealed partial class Registrar(ICredentialStore store, TimeProvider clock, ILogger<Registrar> log)
{
    private const int Remembered = 100;

    private Roster lastRead = store.Read();
    private bool isFailing;

    /// <summary>While the store cannot be read, the roster as it last was: a failing disk must not blank the wall displays.</summary>
    public Roster Roster
    {
        get
        {
            try
            {
                (lastRead, isFailing) = (store.Read(), false);
            }
            catch (IOException failure)
            {
                if (!Interlocked.Exchange(ref isFailing, true))
                    LogUnreadable(failure.Message);
            }
            return lastRead;
        }
    }

    public Credential? HolderOf(string secret) => Unexpired(Roster.WithFingerprint(Secrets.FingerprintOf(secret)));

    public Credential? HolderOf(X509Certificate2 certificate) => Unexpired(Roster.WithFingerprint(Secrets.FingerprintOf(certificate)));

    public Credential? HolderOf(ClaimsPrincipal? user) => Badge.Of(user) is { } badge ? HolderOf(badge, Roster) : null;

    public Credential? HolderOf(Badge badge, Roster roster) =>
        Unexpired(roster.Named(badge.Name)) is { } holder && holder.Issue == badge.Issue && !IsOver(badge.Session, holder) ? holder : null;

    public Task SignOutAsync(Badge badge, CancellationToken cancellation) => store.ChangeAsync(
        roster => HolderOf(badge, roster) is { } holder && badge.Session is { } session
            ? roster.With(holder with { SignedOut = [.. holder.SignedOut.Append(session).Order().TakeLast(Remembered)] })
            : roster,
        cancellation);

    /// <summary>Sessions sort by their start. Once sign-outs are being forgotten, any session as old as those is over too.</summary>
    private static bool IsOver(Guid? session, Credential holder) => session is { } id
        && (holder.SignedOut.Contains(id) || (holder.SignedOut.Count == Remembered && id < holder.SignedOut[0]));

    private Credential? Unexpired(Credential? credential) => credential?.Expires <= clock.Now() ? null : credential;

    [LoggerMessage(LogLevel.Error, "Credentials stay as they were last read. {Reason}")]
    private partial void LogUnreadable(string reason);
}
