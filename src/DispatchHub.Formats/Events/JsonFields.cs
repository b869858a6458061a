using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace DispatchHub.Formats.Events;

/// <summary>Where each known field's value lies in one JSON object, found in a single pass. Null counts as absent.</summary>
internal ref partial struct JsonFields
{
    private static readonly JsonReaderOptions Options = new() { MaxDepth = Limits.Nesting };

    private readonly ReadOnlySpan<byte> json;
    private Values values;

    /// <summary>
    /// Reads the object with which <paramref name="text"/> begins, and throws <see cref="JsonException"/> if it is malformed.
    /// </summary>
    public JsonFields(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, Options);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field = FieldNames.Find(reader.ValueSpan);
            reader.Read();
            var (token, start, escaped) = (reader.TokenType, (int)reader.TokenStartIndex, reader.ValueIsEscaped);
            reader.Skip();
            if (field is { } known && token != JsonTokenType.Null)
                values[(int)known] = new Value(start, (int)reader.BytesConsumed, token, escaped);
        }

        json = text[..(int)reader.BytesConsumed];
    }

    public readonly ReadOnlySpan<byte> Json => json;

    /// <summary>Everything found wrong so far. A reading that fails adds to it, and gives a stand-in value.</summary>
    public string? Faults { get; private set; }

    public readonly bool Has(Field field) => values[(int)field].Token != JsonTokenType.None && !Scalar(field).IsEmpty;

    public void Fault(Field field, string message) => Faults = $"{Faults} \"{field.Name()}\" {message}".TrimStart();

    /// <summary>Reads a nested object.</summary>
    public T? Object<T>(Field field, FieldsReader<T> read) => Require(field) ? Nested(field, Scalar(field), read) : default;

    /// <summary>Reads an array of objects.</summary>
    public List<T> List<T>(Field field, FieldsReader<T> read)
    {
        List<T> items = [];
        if (values[(int)field].Token != JsonTokenType.StartArray)
        {
            Fault(field, "must be an array of objects.");
            return items;
        }

        var array = Scalar(field);
        var reader = new Utf8JsonReader(array, Options);
        reader.Read();
        while (Faults is null && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (Nested(field, array[(int)reader.TokenStartIndex..], read) is { } item)
                items.Add(item);
            reader.Skip();
        }

        return items;
    }

    private T? Nested<T>(Field field, ReadOnlySpan<byte> text, FieldsReader<T> read)
    {
        if (text[0] != '{' || values[(int)field].Token == JsonTokenType.String)
        {
            Fault(field, "has something else where an object belongs.");
            return default;
        }

        var inner = new JsonFields(text);
        var item = read(ref inner);
        if (inner.Faults is { } faults)
            Fault(field, $"has a fault: {faults}");
        return item;
    }

    private bool Require(Field field)
    {
        if (Has(field))
            return true;
        Fault(field, "is missing.");
        return false;
    }

    /// <summary>A string's content with no stray spaces, or any other value as it is written.</summary>
    private readonly ReadOnlySpan<byte> Scalar(Field field)
    {
        var value = values[(int)field];
        var text = json[value.Start..value.End];
        if (value.Token != JsonTokenType.String)
            return text;

        text = value.Escaped ? Unescape(text) : text[1..^1];
        return text is [> 32, .., > 32] ? text : text[Ascii.Trim(text)];
    }

    private static byte[] Unescape(ReadOnlySpan<byte> quoted)
    {
        var reader = new Utf8JsonReader(quoted);
        reader.Read();
        return Encoding.UTF8.GetBytes(reader.GetString()!);
    }

    private readonly record struct Value(int Start, int End, JsonTokenType Token, bool Escaped);

    [InlineArray(FieldNames.Count)]
    private struct Values
    {
        private Value first;
    }
}

internal delegate T FieldsReader<out T>(ref JsonFields fields);
