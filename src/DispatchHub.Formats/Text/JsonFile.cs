using System.Text.Json;

namespace DispatchHub.Formats.Text;

/// <summary>A JSON file as people save it: in any usual encoding, perhaps with comments and trailing commas.</summary>
internal static class JsonFile
{
    internal const string LoneSurrogate = "The text has half of a \\u surrogate pair. Write whole characters.";

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    /// <summary>Every string in the document can be read.</summary>
    public static JsonDocument Parse(string file, byte[] content)
    {
        var encoding = Encodings.Require(file, content);
        var utf8 = encoding == Encodings.Utf8Text ? content : System.Text.Encoding.Convert(encoding, Encodings.Utf8Text, content);
        var json = utf8.AsMemory(utf8 is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0);
        try
        {
            return HasLoneSurrogate(json.Span) ? throw new BadInputException(file, LoneSurrogate) : JsonDocument.Parse(json, Options);
        }
        catch (JsonException fault)
        {
            var message = $"This is not valid JSON, near character {fault.BytePositionInLine + 1}. Check its quotes, commas and brackets.";
            throw new BadInputException([new Problem(file, fault.LineNumber + 1, null, message)]);
        }
    }

    /// <summary>JSON's grammar allows one, but it cannot be read as a string.</summary>
    internal static bool HasLoneSurrogate(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("\\u"u8) < 0)
            return false;

        try
        {
            var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = Options.CommentHandling };
            for (var reader = new Utf8JsonReader(json, options); reader.Read();)
            {
                if (reader.ValueIsEscaped)
                    reader.GetString();
            }

            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }
}
