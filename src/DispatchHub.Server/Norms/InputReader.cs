using System.Text.Json;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Norms;

/// <summary>Turns JSON into a rule's arguments, and finds all that is wrong with it in one pass.</summary>
internal sealed class InputReader(string place)
{
    public const int MostBytes = 1 << 20;
    private const int MostItems = 2000;
    private const int MostProblems = 50;
    private const double LargestNumber = 1e15;

    private readonly List<Problem> problems = [];

    public static object?[] Read(JsonElement json, IReadOnlyList<Input> inputs, string place)
    {
        if (json.ValueKind != JsonValueKind.Object)
            throw new BadInputException(place, $"Give one JSON object, with {string.Join(", ", inputs.Select(input => input.Name))}.");

        var reader = new InputReader(place);
        try
        {
            var arguments = reader.Fields(json.TryGetProperty("inputs", out var inner) && IsObject(inner) ? inner : json, inputs, "");
            return reader.problems.Count == 0 ? arguments : throw new BadInputException(reader.Problems());
        }
        catch (InvalidOperationException)
        {
            // The parser lets broken text through, and objects only when the text is read.
            throw new BadInputException(place, "Some text in it is not valid Unicode. Save it as UTF-8, and check any \\u escapes.");
        }
    }

    private static bool IsObject(JsonElement json) => json.ValueKind == JsonValueKind.Object;

    private Problem[] Problems() => problems.Count <= MostProblems
        ? [.. problems]
        : [.. problems.Take(MostProblems), new Problem(place, $"And {problems.Count - MostProblems} more.")];

    private object?[] Fields(JsonElement json, IReadOnlyList<Input> inputs, string prefix)
    {
        string[] names = [.. inputs.Select(input => input.Name)];
        var given = new Dictionary<string, JsonElement>();
        foreach (var field in json.EnumerateObject())
        {
            if (!names.Contains(field.Name))
            {
                var advice = Suggestion.For(field.Name, names, $"The inputs are {string.Join(", ", names)}.");
                Refuse(prefix + field.Name.Quoted(), $"is not an input of this rule.{advice}");
            }
            else if (!given.TryAdd(field.Name, field.Value))
                Refuse(prefix + field.Name, "is given twice. Keep one.");
        }

        return [.. inputs.Select(input => Field(given.GetValueOrDefault(input.Name), input, prefix + input.Name))];
    }

    private object? Field(JsonElement json, Input input, string path)
    {
        if (json.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null)
            return input.Required ? Refuse(path, $"is missing. Give {input.Expects}.") : input.DefaultValue;
        if (!input.List)
            return Value(json, input, path);
        if (json.ValueKind != JsonValueKind.Array)
            return Refuse(path, $"{Shown(json)} is not a list. Give {input.Expects}, in [ ].");

        var count = json.GetArrayLength();
        if (count > MostItems || (count == 0 && input.Required))
            return Refuse(path, $"has {count} items. Give from 1 to {MostItems}.");

        var values = Array.CreateInstance(input.Type, count);
        foreach (var (i, item) in json.EnumerateArray().Index())
            values.SetValue(Value(item, input, $"{path}, item {i + 1}"), i);
        return values;
    }

    private object? Value(JsonElement json, Input input, string path) => (input.Kind, json.ValueKind) switch
    {
        (InputKind.Number or InputKind.Whole, JsonValueKind.Number) => Number(json, input, path),
        (InputKind.Number or InputKind.Whole, JsonValueKind.String) =>
            Refuse(path, $"{Shown(json)} is text. Give {input.ExpectsOne}, with no quotes or unit."),
        (InputKind.Flag, JsonValueKind.True or JsonValueKind.False) => json.GetBoolean(),
        (InputKind.Text, JsonValueKind.String or JsonValueKind.Number) when json.ToString().Trim() is { Length: > 0 } name => name,
        (InputKind.Clock, JsonValueKind.String) when Written.Clock(json.ToString().Trim()) is { TotalHours: <= 24, Seconds: 0 } time =>
            LocalTime.Midnight.PlusMinutes((long)time.TotalMinutes),
        (InputKind.Choice, JsonValueKind.String)
            when input.ChoiceValues.TryGetValue(json.ToString().Replace(" ", "").ToLowerInvariant(), out var choice) => choice,
        (InputKind.Row, JsonValueKind.Object) => Activator.CreateInstance(input.Type, Fields(json, input.Fields, $"{path}, ")),
        _ => Unfit(json, input, path),
    };

    private object? Number(JsonElement json, Input input, string path)
    {
        var largest = input.Kind == InputKind.Whole ? int.MaxValue : LargestNumber;
        if (!json.TryGetDouble(out var number) || Math.Abs(number) > largest)
            return Refuse(path, $"{Shown(json)} is too large. Check its unit.");
        if (!input.Allows(number))
            return Unfit(json, input, path);
        return input.Kind == InputKind.Whole ? (int)number : (object)number;
    }

    private object? Unfit(JsonElement json, Input input, string path) => Refuse(path, $"cannot be {Shown(json)}. Give {input.ExpectsOne}.");

    private object? Refuse(string path, string message)
    {
        problems.Add(new Problem(place, null, path, message));
        return null;
    }

    private static string Shown(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => json.ToString().Quoted(),
        _ => json.GetRawText().Quoted().Trim('"'),
    };
}
