using System.CommandLine;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Api.Railways;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;
using NodaTime.Text;

namespace DispatchHub.Server.Operations;

internal sealed class TimetableCommand : ICliCommand
{
    private static readonly LocalDateTimePattern Minute = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm");

    private readonly Option<string> data = CommonOptions.Data();
    private readonly Option<string> railway = CommonOptions.Railway();
    private readonly Option<string> from = new("--from")
    {
        HelpName = "TIME",
        Description = "When it begins to hold: a date or a time. Default: now.",
    };
    private readonly Option<string> until = new("--until")
    {
        HelpName = "TIME",
        Description = "For a variant graph: its last date, or its end.",
    };
    private readonly Option<bool> backdate = new("--backdate")
    {
        Description = "Allow a start that has passed. Reports since then will change.",
    };

    public Command Build()
    {
        var load = new Command("load", "Check a railway folder and load it as a new version.") { data, railway, from, until, backdate };
        load.SetAction(async (parsed, cancellation) =>
        {
            var (versions, files) = (VersionsIn(parsed), RailwayFiles.Read(parsed.GetRequiredValue(railway)));
            var request = new VersionRequest(parsed.GetValue(from), parsed.GetValue(until), parsed.GetValue(backdate));
            var (_, terms) = request.Checked(versions, _ => files, TimeProvider.System.Now(), Environment.UserName);
            var store = MemberFolder.Versions(parsed.GetRequiredValue(data), versions);
            Print(parsed, versions, [await store.AddAsync(files, terms, cancellation)]);
        });

        var list = new Command("list", "List the versions. Where two overlap, the later one holds.") { data };
        list.SetAction(parsed =>
        {
            var versions = VersionsIn(parsed);
            Print(parsed, versions, versions.List());
        });
        return new Command("timetable", "Change the timetable or the railway, also while the server runs.") { load, list };
    }

    private static void Print(ParseResult parsed, RailwayVersions versions, IEnumerable<StoredVersion> shown)
    {
        var zone = versions.History().Versions[^1].Railway.Zone;
        foreach (var (id, (start, end, loaded, author), fromFolder, _) in shown)
        {
            var since = start is { } first ? Local(first) : "the beginning";
            var span = end is { } last ? $"from {since} until {Local(last)}" : $"from {since}";
            var by = fromFolder ? " at a start" : author is null ? "" : $" by {author}";
            parsed.InvocationConfiguration.Output.WriteLine($"Version {id} holds {span}; loaded {Local(loaded)}{by}.");
        }

        string Local(Instant time) => Minute.Format(time.InZone(zone).LocalDateTime);
    }

    private RailwayVersions VersionsIn(ParseResult parsed) => new(JournalFile.Existing(parsed.GetRequiredValue(data)));
}
