using System.Text.Json;
using System.Text.Json.Serialization;

namespace DispatchHub.Server.Display.Streaming;

/// <summary>One item of a stream, already in JSON, so that a viewer costs a copy and no more.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record Frame(ReadOnlyMemory<byte> Json)
{
    internal sealed class Converter : JsonConverter<Frame>
    {
        public override Frame Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("Frames are only sent.");

        public override void Write(Utf8JsonWriter writer, Frame value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Json.Span, skipInputValidation: true);
    }
}
