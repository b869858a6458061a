using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Archives;

/// <summary>The accounts of the dates whose telemetry has left the journal.</summary>
internal static class ArchivedAccounts
{
    public static bool IsArchived(this JournalFile journal, LocalDate date) =>
        journal.Read(database => database.Number("SELECT count(*) FROM accounts WHERE date = $1", date) > 0);

    public static DayAccount? ArchivedAccount(this SqliteConnection database, LocalDate date, RailwayHistory history) => database
        .Rows("SELECT body FROM accounts WHERE date = $1", row => row.GetBytes(0), date)
        .Select(body => AccountCodec.Decode(body, history))
        .SingleOrDefault();
}
