using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using DispatchHub.Planning.Paths;
using DispatchHub.Server.Hosting;
using NodaTime.Text;

namespace DispatchHub.Server.Api.Actions;

/// <summary>An action as it was sent. It fills in what a person should not have to say.</summary>
internal sealed class Draft
{
    private static readonly string[] Edges = ["start", "end"];

    private readonly JsonObject fields = new(new JsonNodeOptions { PropertyNameCaseInsensitive = true });
    private readonly EventId id;

    public Draft(JsonElement action, EventId id, string? author)
    {
        if (action.ValueKind != JsonValueKind.Object)
            throw new BadInputException("action", "must be one JSON object with a type.");

        // Faults of single fields begin with the name in quotes, and may be mended below. Broken text cannot be.
        if (EventCodec.Read(JsonMarshal.GetRawUtf8Value(action).ToArray()) is [{ Reason: { } reason }] && !reason.StartsWith('"'))
            throw new BadInputException("action", reason);
        foreach (var field in action.EnumerateObject().Where(field => field.Value.ToString() != ""))
            fields[field.Name] = JsonNode.Parse(field.Value.GetRawText());

        this.id = id;
        (fields["device"], fields["seq"], fields["time"]) = (id.Device, id.Seq, InstantPattern.ExtendedIso.Format(id.Time));
        fields["author"] = author ?? Text("author") ?? "dispatcher";
    }

    public async Task<Entry> CompleteAsync(DaysAround days)
    {
        var type = Text("type")?.Trim().ToLowerInvariant();
        if (type is "fault" or "window" or "restriction")
            await CompleteLineEntryAsync(type, days);

        var needsNumber = type == "extra" && fields.TryAdd("train", "?");
        return Read() switch
        {
            ExtraAdded extra => await DatedAsync(extra, needsNumber, days),
            RunEntry { Date: null } entry => entry with { Date = await DateOfRunAsync(entry, days) },
            var entry => entry,
        };
    }

    private static async Task<ExtraAdded> DatedAsync(ExtraAdded extra, bool needsNumber, DaysAround days)
    {
        var (first, second) = (extra.Stops[0], extra.Stops[1]);
        var start = (first.Arrival ?? first.Departure)!.Value;
        var railway = days.History.At(start);
        extra = extra with { Date = railway.Settings.DateOf(start) };
        if (!needsNumber)
            return extra;

        // A number is unique in a reporting day, and that reaches into the service dates on either side.
        var runs = await days.RunsAroundAsync(extra.Date.Value);
        var numbers = new TrainNumbers(runs.SelectMany(run => run.Renumberings.Select(change => change.Train).Append(run.Id.Train)));
        var towardsHigherKm = railway.SectionBetween(first.Station, second.Station) is not { } section || section.FromKm < section.ToKm;
        return extra with { Train = numbers.Take(extra.Category, odd: towardsHigherKm) };
    }

    /// <summary>
    /// That of the nearest run with the number. A cause is about one that has begun, and a change of plan about one not yet over.
    /// </summary>
    private static async Task<LocalDate> DateOfRunAsync(RunEntry entry, DaysAround days)
    {
        var time = entry switch { TimeCorrected corrected => corrected.At, MovementNamed named => named.At, _ => days.Now };
        var date = days.Railway.Settings.DateOf(time);
        var runs = await days.RunsAroundAsync(date);
        var train = entry is PathTaken taken && !runs.Exists(run => run.Carries(entry.Train)) ? taken.Path : entry.Train;
        return runs.Where(run => run.Carries(train))
            .MinBy(run => (!Suits(run), Duration.Max(run.PlannedStart - time, time - run.PlannedEnd)))?.Id.Date ?? date;

        bool Suits(Run run) => entry is not (LossEntry or DetectorStopped) || run.HasActualTime || run.PlannedStart <= time;
    }

    /// <summary>With no id it is a new one. With a known id it needs only what changes, such as a new <c>end</c>.</summary>
    private async Task CompleteLineEntryAsync(string type, DaysAround days)
    {
        if (!fields.TryAdd("id", $"{type}-{id.Seq}"))
        {
            var entries = await days.LineEntriesAroundAsync(Written.Date(Text("date") ?? "") ?? days.Today);
            var last = entries.Where(entry => entry.Key == Text("id")).OrderBy(entry => entry.Time).ThenBy(entry => entry.Id.Seq)
                .Select(entry => JsonNode.Parse(EventCodec.Write(entry))!.AsObject())
                .LastOrDefault(earlier => (string?)earlier["type"] == type);
            foreach (var (name, value) in (last ?? []).Where(field => field.Key is not ("note" or "state")))
                fields.TryAdd(name, value?.DeepClone());
        }

        foreach (var edge in Edges.Where(edge => Text(edge) == "now"))
            fields[edge] = Text("time");
    }

    private string? Text(string field) => fields[field]?.ToString();

    private Entry Read() => EventCodec.Read(JsonSerializer.SerializeToUtf8Bytes(fields, HubJson.Options))[0] switch
    {
        { Event: Entry entry } => entry,
        { Reason: { } reason } => throw new BadInputException("action", reason),
        _ => throw new BadInputException("type", "is a device's event. Send it to /api/v1/events; to enter a time, use the type correct."),
    };
}
