using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Server.Norms;

/// <summary>Values as the worked examples write them: names in snake case, and times as hh:mm.</summary>
internal static class RuleJson
{
    private static readonly JsonSerializerOptions OneLine = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new Writer<double>((json, number) => json.WriteNumberValue(WithoutNoise(number))),
            new Writer<LocalTime>((json, time) => json.WriteStringValue(time.ToString("HH:mm", CultureInfo.InvariantCulture))),
            new Writer<StretchEnds>((json, ends) => json.WriteStringValue(ends.ToString())),
        },
    };

    private static readonly JsonSerializerOptions Indented = new(OneLine) { WriteIndented = true };

    public static string Name(string codeName) => JsonNamingPolicy.SnakeCaseLower.ConvertName(codeName);

    /// <exception cref="NotFiniteNumberException">JSON has no way to write the number.</exception>
    public static JsonNode? Node(object? value) => JsonSerializer.SerializeToNode(value, OneLine);

    public static JsonObject Object(IEnumerable<string> names, IEnumerable<object?> values) =>
        new(names.Zip(values, (name, value) => KeyValuePair.Create(name, Node(value))));

    public static string Text(object? value) => JsonSerializer.Serialize(value, Indented);

    public static string Line(object? value) => JsonSerializer.Serialize(value, OneLine);

    /// <summary>0.1 + 0.2 is shown as 0.3, and the remainder of equal sums as 0, never as -0.</summary>
    private static double WithoutNoise(double number) => double.IsFinite(number)
        ? double.Parse(Math.Round(number, 11).ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0
        : throw new NotFiniteNumberException(number);

    private sealed class Writer<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException($"Inputs are read by {nameof(InputReader)}.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
