using System.Text.Json.Serialization;
using DispatchHub.Core;

namespace DispatchHub.Reports.Documents;

/// <summary>A report in one language, with every figure worked out and rounded. The page and all the files only lay it out.</summary>
/// <param name="Period">The day or days in words, with the shift, line or department if one was picked.</param>
/// <param name="Hours">When the period begins and ends.</param>
/// <param name="Notice">Says that the figures are provisional, or that they changed after the day closed.</param>
/// <param name="Lead">The whole report in a few sentences.</param>
internal sealed record ReportDocument(
    [property: JsonIgnore] Language Language,
    string Title,
    string Railway,
    string Period,
    string Hours,
    string? Notice,
    string Lead,
    string Made,
    IReadOnlyList<ReportTable> Tables)
{
    public ReportTable? Find(string table) => Tables.FirstOrDefault(candidate => candidate.Id == table);
}
