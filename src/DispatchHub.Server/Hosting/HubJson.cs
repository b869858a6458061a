using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Server.Hosting;

/// <summary>The JSON of every route: camel case, ISO 8601 times, enums in kebab case.</summary>
internal static class HubJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;

        // Ukrainian stays legible. The JSON is data, and is never pasted into a page.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        return options.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);
    }
}
