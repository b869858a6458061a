using System.Text.Json;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.Digitraffic;

/// <summary>A part of a JSON file, which knows its place. A field that is absent, or of another kind, reads as null.</summary>
internal readonly record struct JsonItem(JsonElement Json, string File, string Place, Problems Problems)
{
    public JsonItem this[string name] =>
        this with { Json = Json.ValueKind == JsonValueKind.Object && Json.TryGetProperty(name, out var value) ? value : default };

    public bool Exists => Json.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public string? Text => Json.ValueKind is JsonValueKind.String or JsonValueKind.Number ? RailwayDraft.Tidy(Json.ToString()) : null;

    public double? Number => Text is { } text ? Written.Number(text) : null;

    public bool IsTrue => Json.ValueKind == JsonValueKind.True;

    /// <summary>The items of an array, or the values of an object that is keyed by their codes.</summary>
    public IEnumerable<JsonItem> Items(string noun)
    {
        var items = Json.ValueKind switch
        {
            JsonValueKind.Array => Json.EnumerateArray(),
            JsonValueKind.Object => Json.EnumerateObject().Select(property => property.Value),
            _ => [],
        };
        var self = this;
        return items.Select((item, at) => self with { Json = item, Place = $"{self.Place}, {noun} {at + 1}".TrimStart(',', ' ') });
    }

    public Instant? Time(string name)
    {
        if (!this[name].Exists)
            return null;
        if (IsoTime.Parse(this[name].Text ?? "") is { } time && IsoTime.IsPlausible(time))
            return time;

        Fault(name, $"{this[name].Json.ToString().Quoted()} is not a time like 2025-02-17T04:20:00.000Z.");
        return null;
    }

    public void Fault(string name, string message) =>
        Problems.Add(new Problem(File, null, $"{Place}, {name}".TrimStart(',', ' '), $"{message} Mend it, or fetch the file again."));
}
