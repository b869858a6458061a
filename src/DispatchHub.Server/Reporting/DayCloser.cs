using System.Collections.Concurrent;
using DispatchHub.Core;
using DispatchHub.Formats.Text;
using DispatchHub.Reports;
using DispatchHub.Reports.Daily;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Reporting;

/// <summary>Issues each day once it has closed and settled, writes its report to a folder, and writes it again if it changes.</summary>
/// <param name="folder">Null where no files are wanted.</param>
internal sealed partial class DayCloser(
    string? folder, ReportDesk desk, IssuedReports issued, ILedger ledger, TimeProvider clock, ILogger<DayCloser> log) : BackgroundService
{
    public static readonly TimeSpan Round = TimeSpan.FromSeconds(20);

    /// <summary>How far back it looks after a change that names no date, such as a fault or a new timetable.</summary>
    private const int RecentDates = 7;

    /// <summary>The days to look at, each with its fingerprint at the last look. A day has settled when two looks agree.</summary>
    private readonly ConcurrentDictionary<LocalDate, string?> pending = new();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(WatchAsync(stoppingToken), CloseDaysAsync(stoppingToken));

    private async Task WatchAsync(CancellationToken stopping)
    {
        Note(ledger.Dates().TakeLast(ReportScope.MostDays).Where(date => !issued.Has(date) || !IsInFolder(date)));
        await foreach (var change in ledger.WatchAsync(stopping))
        {
            desk.Forget(change);
            Note(change.Everything ? ledger.Dates().TakeLast(RecentDates) : change.Dates);
        }
    }

    /// <summary>A service date's evening belongs to the next reporting day.</summary>
    private void Note(IEnumerable<LocalDate> dates)
    {
        foreach (var day in dates.SelectMany(date => new[] { date, date.PlusDays(1) }))
            pending.TryAdd(day, null);
    }

    private async Task CloseDaysAsync(CancellationToken stopping)
    {
        using var rounds = new PeriodicTimer(Round, clock);
        while (await rounds.WaitForNextTickAsync(stopping))
        {
            foreach (var day in pending.Keys.Order().Where(day => EndOf(day) + DailyReport.ClosesAfter <= desk.Now))
            {
                pending.TryRemove(day, out var lastSeen);
                try
                {
                    await LookAtAsync(day, lastSeen, stopping);
                }
                catch (Exception failure) when (failure is not OperationCanceledException)
                {
                    // A full disk or a lost share must stop neither the hub nor the other days.
                    pending[day] = lastSeen;
                    LogNotFiled(day.Iso(), failure.Message);
                }
            }
        }
    }

    private async Task LookAtAsync(LocalDate day, string? lastSeen, CancellationToken stopping)
    {
        // With no folder, an old day is issued only when somebody asks for it.
        if (folder is null && (issued.Has(day) || EndOf(day) < desk.Now - Duration.FromDays(RecentDates)))
            return;

        var findings = await desk.FindingsAsync(ReportScope.Day(day), stopping);
        var fingerprint = IssuedReports.FingerprintOf(findings);
        if ((!findings.HasRecord && !issued.Has(day)) || (fingerprint == issued.Filed(day) && IsInFolder(day)))
            return;
        if (fingerprint != lastSeen)
        {
            pending[day] = fingerprint;
            return;
        }

        var report = await desk.ReportAsync(ReportScope.Day(day), compared: folder is not null, stopping);
        if (folder is null)
            return;

        foreach (var (format, language, path) in FilesOf(day))
            WholeFile.Write(path, format.Write(report, language));
        issued.MarkFiled(day, IssuedReports.FingerprintOf(report.Findings));
        LogFiled(day, folder);
    }

    private Instant EndOf(LocalDate day) => desk.SpanOf(ReportScope.Day(day)).End;

    private bool IsInFolder(LocalDate day) => FilesOf(day).All(file => File.Exists(file.Path));

    /// <summary>The JSON has no words, and so no language.</summary>
    private IEnumerable<(ReportFormat Format, Language Language, string Path)> FilesOf(LocalDate day) =>
        from format in folder is null ? [] : ReportFormat.All
        from language in format == ReportFormat.Json ? [Language.English] : Enum.GetValues<Language>()
        let code = format == ReportFormat.Json ? "" : $".{language.Code()}"
        select (format, language, Path.Combine(folder!, $"{day.Iso()}{code}.{format.Extension}"));

    [LoggerMessage(LogLevel.Information, "Wrote the report of {Day:uuuu-MM-dd} to {Folder}.")]
    private partial void LogFiled(LocalDate day, string folder);

    [LoggerMessage(LogLevel.Warning, "The report of {Day} could not be written, and will be tried again: {Reason}")]
    private partial void LogNotFiled(string day, string reason);
}
