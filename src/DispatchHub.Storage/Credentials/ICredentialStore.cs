namespace DispatchHub.Storage.Credentials;

/// <summary>Where credentials are kept. Both members throw <see cref="IOException"/> if that place cannot be used.</summary>
internal interface ICredentialStore : IDisposable
{
    /// <summary>The present roster, with other processes' changes. It is asked for at every request, so it must be cheap.</summary>
    Roster Read();

    /// <summary>Applies a change to the latest roster, wholly or not at all. The change may be called more than once.</summary>
    Task ChangeAsync(Func<Roster, Roster> change, CancellationToken cancellation);
}
