using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using DispatchHub.Core.Runs;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Server.Display.Streaming;

/// <summary>The display's JSON. Times are Unix seconds, which are short to send and need no parsing to draw.</summary>
internal static class Wire
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters =
        {
            NodaConverters.LocalDateConverter,
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new WrittenAs<Instant>((writer, time) => writer.WriteNumberValue(time.ToUnixTimeSeconds())),
            new WrittenAs<RunId>((writer, run) => writer.WriteStringValue(run.ToString())),
        },
    };

    public static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    private sealed class WrittenAs<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("The display's JSON is only written.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
