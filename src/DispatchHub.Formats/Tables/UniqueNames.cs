using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>Reads a column in which each row must have a name of its own.</summary>
internal sealed class UniqueNames(Column column)
{
    private readonly Dictionary<string, long> rows = [];

    /// <summary>Null, with the problem listed, for a blank cell or a repeat.</summary>
    public string? Read(Row row)
    {
        row.Require(column);
        var name = row.Name(column);
        if (name is null || rows.TryAdd(name, row.Index))
            return name;

        row.Fault(column, $"{name.Quoted()} is already in row {rows[name]}. Rename or delete one of them.");
        return null;
    }
}
