using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;
using NodaTime.Text;

namespace FirmwareSim.Truth;

/// <summary><c>truth-runs.csv</c> and <c>truth-delays.csv</c>.</summary>
internal static class TruthFiles
{
    private static readonly OffsetDateTimePattern Time = OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss.fffo<m>");

    public static void Write(IEnumerable<TrueRun> runs, DateTimeZone zone, string folder)
    {
        var ordered = runs.OrderBy(run => run.Id.Date).ThenBy(run => run.Calls[0].Arrival ?? run.Calls[0].Departure).ToList();
        string? Local(Instant? time) => time is { } known ? Time.Format(known.InZone(zone).ToOffsetDateTime()) : null;
        void Table(string name, string columns, IEnumerable<object?[]> rows) =>
            File.WriteAllBytes(Path.Combine(folder, name), CsvSheet.Write(columns.Split(',').Select(column => new Column(column)), rows));

        Directory.CreateDirectory(folder);
        Table(
            "truth-runs.csv",
            "date,train,station,actual_arrival,actual_departure,track",
            from run in ordered
            from call in run.Calls
            select new object?[] { run.Id.Date.Iso(), run.Id.Train, call.Station, Local(call.Arrival), Local(call.Departure), call.Track });
        Table(
            "truth-delays.csv",
            "date,train,from,to,minutes,department,cause,held_by",
            from run in ordered
            from loss in run.Losses
            select new object?[]
            {
                run.Id.Date.Iso(), run.Id.Train, loss.From, loss.To, loss.Minutes, loss.Department, loss.Cause, loss.HeldBy,
            });
    }
}
