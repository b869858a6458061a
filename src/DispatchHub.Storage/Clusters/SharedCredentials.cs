using DispatchHub.Storage.Credentials;

namespace DispatchHub.Storage.Clusters;

/// <summary>Reads this folder's copy, so that people sign in while NATS is away, and changes it only through the log.</summary>
internal sealed class SharedCredentials(string dataFolder, Func<LogRecord, CancellationToken, Task> enter) : ICredentialStore
{
    private const int MostTries = 10;

    private readonly CredentialFile copy = new(dataFolder);

    public Roster Read() => copy.Read();

    public async Task ChangeAsync(Func<Roster, Roster> change, CancellationToken cancellation)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var before = Read();
            var record = RosterRecord.Between(before, change(before));
            if (record.Changes.Count > 0)
                await enter(record, cancellation);
            if (record.HoldsIn(Read()))
                return;
        }

        throw new IOException("Other hubs keep changing the same credential. Try again.");
    }

    public void Dispose() => copy.Dispose();
}
