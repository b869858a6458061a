using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using DispatchHub.Formats.Text;
using DispatchHub.Reports.Daily;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Server.Reporting;

/// <summary>Keeps each closed day as it was first reported, in the data folder. The journal cannot tell what people were told.</summary>
/// <param name="issues">False for a command beside the server, which only reads.</param>
internal sealed partial class IssuedReports(string dataFolder, bool issues, ILogger log)
{
    private static readonly JsonSerializerOptions Json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    }.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);

    private readonly Lock gate = new();

    /// <summary>The same for as long as nothing in the day changes.</summary>
    public static string FingerprintOf(Findings findings) =>
        Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(IssuedReport.Of(findings, NodaConstants.UnixEpoch), Json)));

    public bool Has(LocalDate day) => File.Exists(PathOf(day, "json"));

    /// <summary>Null where there is nothing earlier to compare with. A full disk or a damaged record never costs the report.</summary>
    public IssuedReport? FindOrIssue(Findings findings, Instant now)
    {
        var path = PathOf(findings.Scope.From, "json");
        try
        {
            lock (gate)
            {
                if (File.Exists(path))
                    return JsonSerializer.Deserialize<IssuedReport>(File.ReadAllBytes(path), Json);
                if (issues && findings.HasRecord)
                    WholeFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(IssuedReport.Of(findings, now), Json));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            LogUnusable(log, path, failure.Message);
        }

        return null;
    }

    /// <summary>The fingerprint of the day as it was last written to the reports folder.</summary>
    public string? Filed(LocalDate day) => File.Exists(PathOf(day, "filed")) ? File.ReadAllText(PathOf(day, "filed")) : null;

    public void MarkFiled(LocalDate day, string fingerprint) => File.WriteAllText(PathOf(day, "filed"), fingerprint);

    private string PathOf(LocalDate day, string extension) => Path.Combine(dataFolder, "issued", $"{day.Iso()}.{extension}");

    [LoggerMessage(LogLevel.Warning, "{Path} cannot be used, so that day's report will not say what changed: {Reason}")]
    private static partial void LogUnusable(ILogger log, string path, string reason);
}
