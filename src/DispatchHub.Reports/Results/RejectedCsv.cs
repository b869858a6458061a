namespace DispatchHub.Reports.Results;

/// <summary><c>rejected.csv</c>: the lines of an events file that could not be used.</summary>
internal sealed class RejectedCsv(TextWriter output)
{
    private readonly CsvRows rows = new CsvRows(output).Header("line,reason");

    public void Add(long line, string reason) => rows.Number(line).Text(reason).End();
}
