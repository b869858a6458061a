using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using DispatchHub.Formats;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Gateway.Config;

/// <summary>One object of the configuration. A bad value is noted and read as absent, so one pass finds every problem.</summary>
internal sealed class Section(JsonElement json, string file, string place, List<Problem> problems, long? row = null)
{
    private readonly HashSet<string> known = new(StringComparer.OrdinalIgnoreCase);

    public void Complain(string? key, string message) =>
        problems.Add(new Problem(file, row, (key is null ? place : PlaceOf(key)) is { Length: > 0 } where ? where : null, message));

    public bool Has(string key) => Find(key) is not null;

    /// <summary>The list is absent or empty.</summary>
    public bool Lacks(string key) => Find(key) is not { } list || (list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == 0);

    /// <summary>Never repeats the value in a complaint, as it may be a secret.</summary>
    public string? Verbatim(string key) => Find(key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } text => text.GetString(),
        { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } word => word.GetRawText(),
        _ => Refuse<string>(key, "Write one value here, not a list or an object."),
    };

    public string? Text(string key) => Verbatim(key)?.Trim() is { Length: > 0 } text ? text : null;

    public string? Required(string key, string hint) =>
        Text(key)
            ?? (Find(key)?.ValueKind is JsonValueKind.Array or JsonValueKind.Object ? null : Refuse<string>(key, $"It is missing. {hint}"));

    /// <summary>A name that goes into events.</summary>
    public string? Name(string key, string hint) => AsName(key, Required(key, hint));

    public string NameOr(string key, string otherwise) => AsName(key, Text(key) ?? otherwise) ?? "";

    public int? Number(string key, int least, int most) => Text(key) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= least && number <= most => number,
        var text => Refuse<int?>(key, $"{text.Quoted()} is not a whole number from {least} to {most}."),
    };

    public T? Choice<T>(string key, params (string Word, T Value)[] choices)
        where T : struct
    {
        if (Text(key) is not { } text)
            return null;
        var words = choices.Select(choice => choice.Word).ToList();
        return words.FindIndex(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? choices[index].Value
            : Refuse<T?>(key, $"{text.Quoted()} is not one of {string.Join(", ", words)}.{Suggestion.For(text, words)}");
    }

    public bool Flag(string key) =>
        Choice(key, ("true", true), ("false", false), ("yes", true), ("no", false), ("1", true), ("0", false)) ?? false;

    /// <summary>Reads the file that the key names, relative to the configuration's own folder.</summary>
    public T? FromFile<T>(string key, Func<string, T> read)
    {
        try
        {
            return Text(key) is { } path ? read(Path.GetFullPath(path, Path.GetDirectoryName(Path.GetFullPath(file))!)) : default;
        }
        catch (BadInputException bad)
        {
            problems.AddRange(bad.Problems);
            return default;
        }
        catch (Exception problem)
            when (problem is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException)
        {
            return Refuse<T>(key, $"The file cannot be read: {problem.Message}");
        }
    }

    public T? Object<T>(string key, Func<Section, T?> read)
        where T : class => Find(key) is { } value ? Read(value, PlaceOf(key), read) : null;

    public List<T> List<T>(string key, Func<Section, T?> read)
        where T : class => Find(key) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Array } items =>
                [.. items.EnumerateArray().Select((item, index) => Read(item, $"{PlaceOf(key)}[{index}]", read)).OfType<T>()],
            _ => Refuse<List<T>>(key, "Write a list here, in [ ].") ?? [],
        };

    /// <summary>Reads each row of the CSV or XLSX file that the key names as if it were an object.</summary>
    public List<T> Rows<T>(string key, IReadOnlyList<Column> columns, Func<Section, T?> read)
        where T : class => FromFile<List<T>>(key, path =>
        {
            var table = new Table(path, InputFile.ReadAll(path), columns, new Problems());
            var rows =
                from line in table.Rows
                let cells = columns.Where(column => line[column] is not "").ToDictionary(column => column.Name, column => line[column])
                select read(new Section(JsonSerializer.SerializeToElement(cells), path, "", problems, line.Index));
            List<T> items = [.. rows.OfType<T>()];
            table.Problems.ThrowIfAny();
            return items;
        }) ?? [];

    /// <summary>Reads this object, then complains of the keys that nothing asked for: a misspelt one must not pass for a default.</summary>
    public T? ReadWhole<T>(Func<Section, T?> read)
        where T : class
    {
        if (json.ValueKind != JsonValueKind.Object)
            return Refuse<T>(null, "Write an object here, in { }.");

        var value = read(this);
        var choices = $"There are {string.Join(", ", known)}.";
        foreach (var same in json.EnumerateObject().GroupBy(property => property.Name, known.Comparer))
        {
            if (!known.Contains(same.Key))
                Complain(same.Key, $"There is no such setting here.{Suggestion.For(same.Key, known, choices)}");
            else if (same.Skip(1).Any())
                Complain(same.Key, "It is given twice. Keep one.");
        }
        return value;
    }

    /// <summary>For an object whose kind is unknown, so that nothing can be said of its other keys.</summary>
    public void SkipRest() => known.UnionWith(json.EnumerateObject().Select(property => property.Name));

    public T? Refuse<T>(string? key, string message)
    {
        Complain(key, message);
        return default;
    }

    private string? AsName(string key, string? text) => text switch
    {
        { Length: > Limits.NameLength } => Refuse<string>(key, $"It is longer than {Limits.NameLength} characters."),
        { } name when name.Any(char.IsControl) => Refuse<string>(key, "It has a control character. Write it on one line."),
        var name => name,
    };

    private T? Read<T>(JsonElement value, string at, Func<Section, T?> read)
        where T : class => new Section(value, file, at, problems).ReadWhole(read);

    private string PlaceOf(string key) => place is "" ? key : $"{place}.{key}";

    private JsonElement? Find(string key)
    {
        known.Add(key);
        return json.EnumerateObject()
            .Where(property => known.Comparer.Equals(property.Name, key) && property.Value.ValueKind != JsonValueKind.Null)
            .Select(property => (JsonElement?)property.Value)
            .FirstOrDefault();
    }
}
