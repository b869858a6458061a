namespace DispatchHub.Formats.Text;

/// <summary>Time zones by their IANA names, from the database that the program carries, never the machine's.</summary>
internal static class Zones
{
    private static IDateTimeZoneProvider Database => DateTimeZoneProviders.Tzdb;

    public static DateTimeZone? Find(string id) =>
        Database.Ids.FirstOrDefault(known => known.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } known ? Database[known] : null;

    public static string WhyUnknown(string id) =>
        $"{id.Quoted()} is not a time zone.{Suggestion.For(id, Database.Ids, "Use its IANA name, such as \"Europe/Kyiv\".")}";
}
