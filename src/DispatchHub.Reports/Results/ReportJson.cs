using System.Text.Json;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Punctuality;

namespace DispatchHub.Reports.Results;

/// <summary><c>report.json</c>. It keeps only counts, so accounts may come in any order and be let go at once.</summary>
internal sealed class ReportJson
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true, NewLine = "\n" };

    private readonly SortedDictionary<LocalDate, DayFigures> days = [];

    public IReadOnlyCollection<DayFigures> Days => days.Values;

    public void Add(DayAccount account)
    {
        var sheet = PunctualitySheet.Of([account]);
        var verdicts = sheet.Verdicts.ToLookup(verdict => account.Railway.Settings.ReportingDayOf(verdict.At));
        var charges = sheet.Charges.ToLookup(charge => account.Railway.Settings.ReportingDayOf(charge.At));
        foreach (var day in verdicts.Select(group => group.Key).Union(charges.Select(group => group.Key)))
        {
            var share = DayFigures.Of(day, new PunctualitySheet([.. verdicts[day]], [.. charges[day]]));
            days[day] = days.TryGetValue(day, out var sum) ? sum.Plus(share) : share;
        }
    }

    public void WriteTo(Stream output)
    {
        JsonSerializer.Serialize(output, new { Days }, Options);
        output.WriteByte((byte)'\n');
    }
}
