using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;

namespace DispatchHub.Formats.Folders;

/// <summary><c>causes.csv</c></summary>
internal static class CausesFile
{
    private static readonly Column Id = new("id", "код", "ідентифікатор", "cause") { Required = true };
    private static readonly Column Owner = new("department", "господарство", "служба", "підрозділ");
    private static readonly Column English = new("name_en", "назва англійською", "name");
    private static readonly Column Ukrainian = new("name_uk", "назва українською", "назва");
    private static readonly Column Uic = new("uic", "МСЗ", "код МСЗ");

    public static Column[] Columns { get; } = [Id, Owner, English, Ukrainian, Uic];

    public static IReadOnlyList<Cause> Read(Table table)
    {
        List<Cause> causes = [];
        var unique = new UniqueNames(Id);
        foreach (var row in table.Rows)
        {
            if (unique.Read(row) is not { } id)
                continue;

            var (english, ukrainian) = (row.Name(English), row.Name(Ukrainian));
            var owner = row.Name(Owner) ?? id.Split('.')[0];
            var department = Department.Standard.FirstOrDefault(standard => GoesBy(standard, owner)) ?? Department.Of(owner);
            causes.Add(new Cause(id, department, new(english ?? ukrainian ?? id, ukrainian ?? english ?? id), row.Name(Uic)));
        }

        if (table.IsReadable && causes.Count == 0)
            table.Problems.Add(table.File, "There are no causes. Add some, or delete the file to use the built-in ones.");
        return causes;
    }

    public static byte[] Write(IEnumerable<Cause> causes) => CsvSheet.Write(
        Columns,
        causes.Select(cause => new object?[] { cause.Id, cause.Department.Id, cause.Name.English, cause.Name.Ukrainian, cause.Uic }));

    private static bool GoesBy(Department department, string name) =>
        new[] { department.Id, department.Code, department.Name.English, department.Name.Ukrainian }
            .Contains(name, StringComparer.OrdinalIgnoreCase);
}
