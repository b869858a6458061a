using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;

namespace DispatchHub.Formats.Folders;

/// <summary><c>circuits.csv</c></summary>
internal sealed class CircuitsFile
{
    private static readonly Column Id = new("id", "код", "ідентифікатор", "коло", "рейкове коло", "circuit") { Required = true };
    private static readonly Column FromKm = new("from_km", "від км", "з км", "початок км", "км початку") { Required = true };
    private static readonly Column ToKm = new("to_km", "до км", "кінець км", "км кінця") { Required = true };
    private static readonly Column Station = new("station", "станція", "код станції");
    private static readonly Column Track = new("track", "колія");
    private static readonly Column Next = new("next", "наступні", "наступне", "наступний", "далі") { Required = true };

    private readonly OrderedDictionary<string, Circuit> circuits = [];

    public CircuitsFile(Table? table, KnownNames lines, KnownNames stations)
    {
        var unique = new UniqueNames(Id);
        var rows = (table?.Rows ?? []).Select(row => (Row: row, Id: unique.Read(row))).ToList();
        Ids = new KnownNames(table?.File ?? "circuits.csv", rows.Select(row => row.Id).OfType<string>())
        {
            Incomplete = table is { IsReadable: false },
        };
        foreach (var (row, id) in rows)
        {
            row.Require(StationsFile.Line, FromKm, ToKm);
            var (line, station, track) = (row.Reference(StationsFile.Line, lines), row.Reference(Station, stations), row.Name(Track));
            var (from, to) = (row.Number(FromKm, -Limits.Km, Limits.Km), row.Number(ToKm, -Limits.Km, Limits.Km));
            var next = NextOf(row);
            if (from is not null && from == to)
                row.Fault(ToKm, "The circuit has no length. Give the km of its other end.");
            if (track is not null && row[Station] is "")
                row.Fault(Track, "A track is given, but no station. Name the station, or leave the track blank on the open line.");
            if (id is not null && next.Contains(id))
                row.Fault(Next, "The circuit follows itself. Name those that touch its to_km end.");
            if (!row.HasFaults)
                circuits.Add(id!, new Circuit(id!, line!, from!.Value, to!.Value, station, track, next));
        }
    }

    public static Column[] Columns { get; } = [Id, StationsFile.Line, FromKm, ToKm, Station, Track, Next];

    public KnownNames Ids { get; }

    public IReadOnlyList<Circuit> All => circuits.Values;

    public static byte[] Write(IEnumerable<Circuit> circuits) =>
        CsvSheet.Write(
            Columns, circuits.Select(c => new object?[] { c.Id, c.Line, c.FromKm, c.ToKm, c.Station, c.Track, string.Join(' ', c.Next) }));

    /// <summary>False also where either has faults of its own, and so cannot be judged.</summary>
    public bool AreApart(string one, string other) =>
        circuits.TryGetValue(one, out var a) && circuits.TryGetValue(other, out var b) && !a.Next.Contains(other) && !b.Next.Contains(one)
        && (a.Line == b.Line || a.Station != b.Station);

    private List<string> NextOf(Row row) =>
    [
        .. row[Next].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => Ids.Find(word) is null ? word.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries) : [word])
            .Select(word => row.Reference(Next, word, Ids))
            .OfType<string>()
            .Distinct(),
    ];
}
