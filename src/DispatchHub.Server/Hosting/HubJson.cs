using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Server.Hosting;

/// <summary>The JSON of every route: camel case, ISO 8601 times, enums in kebab case.</summary>
internal static class HubJson
{
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;

        // Ukrainian stays legible, and the characters of HTML are still escaped.
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        return options.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);
    }
}
