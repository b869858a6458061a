using System.Text.Json;

namespace DispatchHub.Reports;

/// <summary>How the members of an enumeration are spelled in files and addresses.</summary>
internal static class Ids
{
    public static string Id<T>(this T member)
        where T : struct, Enum => Spellings<T>.Of[member];

    private static class Spellings<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Of =
            Enum.GetValues<T>().ToDictionary(member => member, member => JsonNamingPolicy.CamelCase.ConvertName(member.ToString()));
    }
}
