using System.Text.Json;
using DispatchHub.Core;

namespace DispatchHub.Reports;

/// <summary>How the members of an enumeration are spelled in files and addresses.</summary>
internal static class Ids
{
    public static string Id<T>(this T member)
        where T : struct, Enum => Spellings<T>.Of[member];

    /// <summary>ISO 639-1.</summary>
    public static string Code(this Language language) => new Phrase("en", "uk").In(language);

    private static class Spellings<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Of =
            Enum.GetValues<T>().ToDictionary(member => member, member => JsonNamingPolicy.CamelCase.ConvertName(member.ToString()));
    }
}
