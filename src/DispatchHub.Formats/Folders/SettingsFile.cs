using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary><c>railway.json</c></summary>
internal sealed class SettingsFile(Problems problems)
{
    public const string Name = "railway.json";

    private const string Example = """{"name": "My railway", "timeZone": "Europe/Kyiv"}""";

    private static readonly string[] Keys = ["name", "timeZone", "reportingDayEnds", "lateFromMinutes"];
    private static readonly Dictionary<string, ReportGroup> Groups = Enum.GetValues<ReportGroup>()
        .ToDictionary(group => Column.Key($"{group}"));
    private static readonly JsonSerializerOptions Legible = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Null if it cannot be read.</summary>
    public static RailwaySettings? Read(byte[]? content, Problems problems)
    {
        try
        {
            using var document =
                JsonFile.Parse(Name, content ?? throw new BadInputException(Name, $"The file is missing. Add it, like this: {Example}"));
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? new SettingsFile(problems).Read(document.RootElement)
                : throw new BadInputException(Name, $"The file must hold one JSON object, like this: {Example}");
        }
        catch (BadInputException bad)
        {
            problems.Add(bad);
            return null;
        }
    }

    public static byte[] Write(RailwaySettings settings, string? source)
    {
        var json = new JsonObject
        {
            ["name"] = settings.Name,
            ["timeZone"] = settings.Zone.Id,
            ["reportingDayEnds"] = Written.Clock(Duration.FromTicks(settings.ReportingDayEnds.TickOfDay)),
        };
        if (settings.LateFromMinutes.Count > 0)
            json["lateFromMinutes"] =
                JsonSerializer.SerializeToNode(Groups.ToDictionary(group => group.Key, group => settings.LateFrom(group.Value)));
        if (source is not null)
            json["source"] = source;
        return Encodings.Utf8Text.GetBytes(json.ToJsonString(Legible) + "\n");
    }

    private RailwaySettings Read(JsonElement root)
    {
        var settings = new RailwaySettings("Railway", DateTimeZone.Utc);
        var zoneGiven = false;
        foreach (var property in root.EnumerateObject().Where(property => property.Value.ValueKind != JsonValueKind.Null))
        {
            var (key, text) = (property.Name, property.Value.ToString().Trim());
            switch (Column.Key(key))
            {
                case "name" when text.Length > Limits.NameLength:
                    Fault(key, $"The name is over the limit of {Limits.NameLength} characters. Shorten it.");
                    break;
                case "name":
                    settings = text is "" ? settings : settings with { Name = text };
                    break;
                case "timezone":
                    zoneGiven = true;
                    settings = settings with { Zone = Zones.Find(text) ?? Fault(key, Zones.WhyUnknown(text), settings.Zone) };
                    break;
                case "reportingdayends":
                    settings = settings with { ReportingDayEnds = DayEnd(key, text) };
                    break;
                case "latefromminutes":
                    settings = settings with { LateFromMinutes = Thresholds(key, property.Value) };
                    break;
                case var other when other.Length > 6 && Suggestion.Closest(key, Keys) is { } meant && Suggestion.Edits(key, meant) <= 2:
                    Fault(key, $"There is no such setting. Did you mean {meant.Quoted()}?");
                    break;
            }
        }

        if (!zoneGiven)
            Fault("timeZone", "The time zone is missing. Add its IANA name, such as \"Europe/Kyiv\".");
        return settings;
    }

    private LocalTime DayEnd(string key, string text) => Written.Clock(text) switch
    {
        { TotalHours: 24 } => new LocalTime(23, 59),
        { Days: 0 } time => new LocalTime(time.Hours, time.Minutes),
        _ => Fault(key, $"{text.Quoted()} is not a time of day. Write it like \"17:00\".", LocalTime.Midnight),
    };

    private Dictionary<ReportGroup, int> Thresholds(string key, JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            var minutes = Minutes(key, value);
            return Groups.Values.ToDictionary(group => group, _ => minutes);
        }

        Dictionary<ReportGroup, int> thresholds = [];
        foreach (var property in value.EnumerateObject())
        {
            var name = property.Name;
            if (Groups.TryGetValue(Column.Key(name), out var group))
                thresholds[group] = Minutes($"{key}.{name}", property.Value);
            else
                Fault(
                    key,
                    $"{name.Quoted()} is not a report group.{Suggestion.For(name, Groups.Keys, $"Use {string.Join(", ", Groups.Keys)}.")}");
        }

        return thresholds;
    }

    private int Minutes(string key, JsonElement value) =>
        Written.Number(value.ToString()) is >= 1 and <= NodaConstants.MinutesPerDay and { } minutes && double.IsInteger(minutes)
            ? (int)minutes
            : Fault(
                key,
                $"{value.ToString().Quoted()} is not a whole number of minutes from 1 to {NodaConstants.MinutesPerDay}. Correct it.",
                1);

    private void Fault(string key, string message) => problems.Add(new Problem(Name, null, key, message));

    private T Fault<T>(string key, string message, T standIn)
    {
        Fault(key, message);
        return standIn;
    }
}
