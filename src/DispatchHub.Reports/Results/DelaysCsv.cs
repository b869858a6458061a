using DispatchHub.Core.Accounts;

namespace DispatchHub.Reports.Results;

/// <summary><c>delays.csv</c>: one row for each cause of each loss.</summary>
internal sealed class DelaysCsv(TextWriter output)
{
    private readonly CsvRows rows = new CsvRows(output).Header("date,train,from,to,minutes,kind,department,cause,held_by,basis,evidence");

    public void Add(DayAccount account)
    {
        foreach (var loss in account.Runs.SelectMany(run => run.Losses))
        {
            rows.Date(loss.Run.Date).Text(loss.Run.Train).Text(loss.Step.From).Text(loss.Step.To).Number(loss.Minutes)
                .Text(loss.IsKnockOn ? "knock-on" : "primary").Text(loss.Department.Id).Text(loss.Cause.Id)
                .Text(loss.HeldBy?.Train).Text(loss.Basis.Id()).Text(string.Join(' ', loss.Evidence))
                .End();
        }
    }
}
