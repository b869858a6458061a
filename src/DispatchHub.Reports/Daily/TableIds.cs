namespace DispatchHub.Reports.Daily;

/// <summary>The tables that have a place of their own on the first page.</summary>
internal static class TableIds
{
    public const string Headlines = "headlines";
    public const string Groups = "groups";
    public const string Trend = "trend";
    public const string Hours = "hours";
    public const string Departments = "departments";
    public const string Incidents = "incidents";

    /// <summary>Those that are there whole; the trend and the hours only lend it a chart.</summary>
    public static readonly IReadOnlyList<string> FirstPage = [Headlines, Groups, Departments, Incidents];
}
