using System.Text;
using DispatchHub.Core.Accounts;

namespace DispatchHub.Reports.Results;

/// <summary>The four result files of a replay, written as the service dates go by.</summary>
internal sealed class ResultFolder : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string folder;
    private readonly List<StreamWriter> files = [];
    private readonly RunsCsv runs;
    private readonly DelaysCsv delays;
    private readonly RejectedCsv rejected;
    private readonly ReportJson report = new();

    public ResultFolder(string folder)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        runs = new RunsCsv(Create("runs.csv"));
        delays = new DelaysCsv(Create("delays.csv"));
        rejected = new RejectedCsv(Create("rejected.csv"));
    }

    public IReadOnlyCollection<DayFigures> Days => report.Days;

    /// <summary>Takes each service date once, in date order.</summary>
    public void Add(DayAccount account)
    {
        runs.Add(account);
        delays.Add(account);
        report.Add(account);
    }

    public void Reject(long line, string reason) => rejected.Add(line, reason);

    /// <summary>Writes <c>report.json</c>, which needs every date, and flushes the rest.</summary>
    public void Finish()
    {
        using (var file = File.Create(Path.Combine(folder, "report.json")))
            report.WriteTo(file);
        files.ForEach(file => file.Flush());
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private StreamWriter Create(string name)
    {
        files.Add(new StreamWriter(Path.Combine(folder, name), append: false, new UTF8Encoding(false), BufferSize));
        return files[^1];
    }
}
