using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary><c>signals.csv</c></summary>
internal static class SignalsFile
{
    private static readonly Column Id = new("id", "код", "ідентифікатор", "світлофор", "сигнал", "signal") { Required = true };
    private static readonly Column From = new("from_circuit", "з кола", "від кола") { Required = true };
    private static readonly Column To = new("to_circuit", "до кола", "на коло") { Required = true };

    public static Column[] Columns { get; } = [Id, From, To];

    public static IReadOnlyList<Signal> Read(Table? table, CircuitsFile circuits)
    {
        List<Signal> signals = [];
        var unique = new UniqueNames(Id);
        foreach (var row in table?.Rows ?? [])
        {
            row.Require(From, To);
            if ((unique.Read(row), row.Reference(From, circuits.Ids), row.Reference(To, circuits.Ids)) is not ({ } id, { } from, { } to))
                continue;

            if (circuits.AreApart(from, to))
                row.Fault(
                    To, $"{from.Quoted()} and {to.Quoted()} have no joint. Name two circuits of which one is in the other's \"next\".");
            signals.Add(new Signal(id, from, to));
        }

        return signals;
    }

    public static byte[] Write(IEnumerable<Signal> signals) =>
        CsvSheet.Write(Columns, signals.Select(signal => new object?[] { signal.Id, signal.FromCircuit, signal.ToCircuit }));
}
