using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>Statements with their values bound in order to <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class Sql
{
    public static int Run(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        return command.ExecuteNonQuery();
    }

    /// <summary>The first column of the first row; 0 for null or no row.</summary>
    public static long Number(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        return command.ExecuteScalar() as long? ?? 0;
    }

    public static IEnumerable<T> Rows<T>(
        this SqliteConnection database, string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = database.Command(sql, values);
        using var row = command.ExecuteReader();
        while (row.Read())
            yield return read(row);
    }

    public static byte[] GetBytes(this SqliteDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    public static Instant GetInstant(this SqliteDataReader row, int column) => Instant.FromUnixTimeTicks(row.GetInt64(column));

    public static LocalDate GetDate(this SqliteDataReader row, int column) => Epoch.PlusDays(row.GetInt32(column));

    private static LocalDate Epoch => new(1970, 1, 1);

    private static SqliteCommand Command(this SqliteConnection database, string sql, object?[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i] switch
            {
                null => DBNull.Value,
                Instant time => time.ToUnixTimeTicks(),
                LocalDate date => Period.DaysBetween(Epoch, date),
                var value => value,
            });
        }

        return command;
    }
}
