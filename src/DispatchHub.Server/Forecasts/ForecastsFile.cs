using DispatchHub.Core.Forecasting;
using DispatchHub.Core.Railways;
using DispatchHub.Reports;
using DispatchHub.Server.Replay;

namespace DispatchHub.Server.Forecasts;

/// <summary>Writes <c>forecasts.csv</c> as a replay goes through its dates.</summary>
internal sealed class ForecastsFile : IDisposable
{
    private readonly ForecastReplay replay;
    private readonly StreamWriter file;
    private readonly CsvRows rows;

    public ForecastsFile(RailwayHistory history, string folder)
    {
        (replay, file) = (new(history), File.CreateText(Path.Combine(folder, "forecasts.csv")));
        rows = new CsvRows(file).Header("made_at,date,train,station,arrival");
    }

    public void Add(ReplayedDay day)
    {
        var zone = day.Account.Railway.Zone;
        foreach (var (madeAt, run, station, arrival) in replay.Of(day.Account, day.Sources.SelectMany(source => source.Events)))
        {
            var toTheSecond = Instant.FromUnixTimeSeconds(arrival.ToUnixTimeSeconds());
            rows.Time(madeAt, zone).Date(run.Date).Text(run.Train).Text(station).Time(toTheSecond, zone).End();
        }
    }

    public void Dispose() => file.Dispose();
}
