using System.Xml.Linq;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Imports.Records;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>railML 2.x timetables. The stations may be in one file and the trains in another.</summary>
/// <param name="zone">Null to take the stations' <c>timezone</c>.</param>
internal sealed class RailMlImport(DateTimeZone? zone, ImportLog log)
{
    private readonly RailwayDraft draft = new(log);
    private readonly List<XElement> roots = [];
    private readonly Dictionary<XElement, string> codes = [];

    public Imported Read(IReadOnlyList<string> paths)
    {
        log.ReadEach(paths, path => roots.Add(RailMlFile.Load(path, log.ReadAll(path))));
        var ocps = Index("infrastructure", "operationControlPoints", "ocp");
        var localZone = zone ?? ocps.All.Select(ocp => Zones.Find(ocp.Text("timezone") ?? "")).FirstOrDefault(found => found is not null)
            ?? log.AssumeZone();
        var partIndex = Index("timetable", "trainParts", "trainPart");
        var parts = ReadParts(partIndex, ocps);
        var trains = Trains(partIndex, parts).ToList();
        log.Problems.ThrowIfAny();

        draft.Numbers.UnionWith(trains.Select(train => train.Number));
        var layer = new RailMlPaths(draft, localZone, log);
        foreach (var (number, chain) in trains)
            layer.Add(number, chain);

        var events = layer.Recorded.Count > 0 ? new RecordedRuns(draft, localZone, log).Add(layer.Recorded, "railml") : null;
        var file = Path.GetFileName(paths[0]);
        var name = roots.SelectMany(root => root.At("timetable").Concat(root.At("infrastructure")))
            .Select(part => part.Text("name"))
            .FirstOrDefault(name => name is not null);
        var makers = roots.SelectMany(root => root.At("metadata").Elements())
            .Where(term => term.Name.LocalName is "creator" or "publisher" or "source" or "rights");
        var source = string.Join(
            "; ", makers.Select(term => RailwayDraft.Tidy(term.Value)).OfType<string>().Distinct().Prepend($"Source: railML file {file}"));
        return draft.Finish(
            paths[0],
            new RailwaySettings(name ?? RailwayDraft.Tidy(Path.GetFileNameWithoutExtension(file)) ?? "railML", localZone),
            source,
            events);
    }

    private static Category CategoryOf(XElement? category) =>
        Categories.Find(category.Text("name") ?? "") ?? Categories.Find(category.Text("code") ?? "")
        ?? (category.Text("deadrun") is "true" or "1" ? Category.LightEngine
            : category.Text("trainUsage") == "goods" ? Category.Freight
            : Category.Passenger);

    /// <summary>Latitude comes first, as EPSG 4326 has it. Projected coordinates are out of range, and are left out.</summary>
    private static GeoPoint? LocationOf(XElement ocp) =>
        ocp.At("geoCoord").FirstOrDefault().Text("coord")?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Written.Number).ToList()
            is [>= -90 and <= 90 and { } lat, >= -180 and <= 180 and { } lon, ..] && (lat, lon) != (0, 0) ? new GeoPoint(lat, lon) : null;

    private RailMlIndex Index(params string[] path) => new(path[^1], roots.SelectMany(root => root.At(path)), log.Problems);

    private Dictionary<XElement, TrainPart> ReadParts(RailMlIndex parts, RailMlIndex ocps)
    {
        var (categories, periods) =
            (Index("timetable", "categories", "category"), Index("timetable", "operatingPeriods", "operatingPeriod"));
        var calendar = new RailMlCalendar(Index("timetable", "timetablePeriods", "timetablePeriod"), log);
        return parts.All.ToDictionary(part => part, part => new TrainPart(
            part,
            CategoryOf(categories.Follow(part, "categoryRef")),
            periods.Follow(part.At("operatingPeriodRef").FirstOrDefault(), "ref") is { } period
                ? calendar.DaysOf(period)
                : RunningDays.Daily,
            [
                .. from call in part.At("ocpsTT", "ocpTT").OrderBy(call => call.Number("sequence"))
                   let ocp = ocps.Follow(call, "ocpRef")
                   where ocp is not null
                   select TrainPart.StopOf(call, CodeOf(ocp), log),
            ]));
    }

    /// <summary>
    /// Operational trains first. A commercial train is another view of the same parts, and counts only for those left over.
    /// </summary>
    private IEnumerable<(string Number, TrainChain Chain)> Trains(RailMlIndex index, Dictionary<XElement, TrainPart> parts)
    {
        HashSet<XElement> taken = [];
        foreach (var train in Index("timetable", "trains", "train").All.OrderBy(train => train.Text("type") == "commercial"))
        {
            List<IReadOnlyList<TrainPart>> stages =
            [
                .. train.At("trainPartSequence").OrderBy(stage => stage.Number("sequence")).Select(stage => stage.At("trainPartRef")
                    .OrderBy(part => part.Number("position")).Select(part => index.Follow(part, "ref")).OfType<XElement>()
                    .Where(taken.Add).Select(part => parts[part]).ToList()),
            ];
            if (stages.SelectMany(stage => stage).FirstOrDefault() is not { Element: var first })
                continue;

            var number = train.Text("trainNumber") ?? first.Text("trainNumber") ?? train.Text("name") ?? train.Text("id");
            yield return (number ?? "train", new(stages));
        }

        foreach (var (element, part) in parts.Where(part => !taken.Contains(part.Key)))
            yield return (element.Text("trainNumber") ?? element.Text("code") ?? element.Text("id") ?? "train", new([[part]]));
    }

    /// <summary>The first of its codes that no station of another name has. The schema spells <c>abbrevation</c> so.</summary>
    private string CodeOf(XElement ocp)
    {
        if (codes.TryGetValue(ocp, out var known))
            return known;

        var (id, name) = (ocp.Text("id")!, ocp.Text("name"));
        string?[] candidates = [ocp.Text("code"), ocp.Text("abbrevation"), ocp.At("designator").FirstOrDefault().Text("entry")];
        var code = candidates.OfType<string>()
            .FirstOrDefault(code => draft.Stations.GetValueOrDefault(code) is not { } other || other.Name == name, id);
        draft.Stations[code] = new Station(code, name ?? code, LocationOf(ocp));
        return codes[ocp] = code;
    }
}
