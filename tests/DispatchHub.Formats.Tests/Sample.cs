using System.Text;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;

namespace DispatchHub.Formats.Tests;

/// <summary>Small railways, and short ways to say what is in them.</summary>
internal static class Sample
{
    public const string TimetableHeader = "train,category,station,arrival,departure,days\n";

    public static DateTimeZone Kyiv => DateTimeZoneProviders.Tzdb["Europe/Kyiv"];

    public static RailwayFiles Starter => StarterFolder.Files;

    /// <summary>The starter folder's stations A, B and C and its trains, without the optional files.</summary>
    public static RailwayFiles Bare => new(Starter.Contents.Where(file => file.Key is "railway.json" or "stations.csv" or "timetable.csv"));

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    public static string Text(this RailwayFiles files, string name) => Encoding.UTF8.GetString(files.Contents[name]);

    public static RailwayFiles With(this RailwayFiles files, string name, string text) => files.With(name, text.Utf8());

    public static RailwayFiles WithTrains(this RailwayFiles files, string rows) => files.With("timetable.csv", TimetableHeader + rows);

    public static Railway Load(this RailwayFiles files) => RailwayFolder.Load(files);

    public static string[] Problems(this RailwayFiles files) => ProblemsOf(() => files.Load());

    public static string[] ProblemsOf(Action read) =>
        [.. Assert.Throws<BadInputException>(read).Problems.Select(problem => problem.ToString())];

    /// <summary>The whole railway as text, so that two can be compared.</summary>
    public static string Dump(this Railway railway) =>
        string.Join('\n', RailwayFolder.ToFiles(railway).Contents.Values.Select(Encoding.UTF8.GetString));

    /// <summary>A run's planned times in UTC, in running order.</summary>
    public static string[] PlannedTimes(this Railway railway, string train, string date) =>
    [
        .. railway.PlanFor(Date(date)).Single(run => run.Id.Train == train).Calls
            .SelectMany(call => new[] { call.PlannedArrival, call.PlannedDeparture })
            .OfType<Instant>()
            .Select(time => $"{time:MM-dd HH:mm}"),
    ];

    public static LocalDate Date(string iso) => NodaTime.Text.LocalDatePattern.Iso.Parse(iso).Value;
}
