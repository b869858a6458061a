using System.CommandLine;
using DispatchHub.Formats.Facilities;
using DispatchHub.Formats.Folders;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Planner;

/// <summary><c>plan</c>: a copy of the railway folder with more paths laid.</summary>
internal sealed class PlanCommand : ICliCommand
{
    private readonly PlannerOptions options = new();
    private readonly Option<string> target = CommonOptions.Path("--out", "DIR", "Where to write the new railway folder.");

    private readonly Option<string[]> add = new("--add")
    {
        HelpName = "CATEGORY:PAIRS",
        Description = "What to lay, such as freight:12. Give it once for each category.",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    public Command Build()
    {
        var command = options.Command("plan", "Lay more daily paths, and move none that is there.", [add, target, .. options.ForRoute]);
        command.SetAction(parsed =>
        {
            var source = parsed.GetRequiredValue(options.Folder);
            var files = RailwayFiles.Read(source);
            var norms = new RailwayNorms(RailwayFolder.Load(files));
            var orders = PlannerOptions.Asking(norms.Railway).Orders(parsed.GetRequiredValue(add));
            var plan = TimetablePlanner.Lay(norms, options.Route(parsed, norms.Railway), orders);
            PlannedFolder.WriteCopy(source, files, files.WithPaths(plan.Added), parsed.GetRequiredValue(target));
            options.Print(parsed, PathStudy.Of(plan, norms));
        });
        return command;
    }
}

/// <summary><c>variant</c>: a copy of the railway folder with the variant graph for a window.</summary>
internal sealed class VariantCommand : ICliCommand
{
    private readonly PlannerOptions options = new();
    private readonly Option<string> target = CommonOptions.Path("--out", "DIR", "Where to write the variant's railway folder.");
    private readonly Option<string> from = Needed("--from", "STATION", "One end of the closed section.");
    private readonly Option<string> to = Needed("--to", "STATION", "Its other end.");
    private readonly Option<string> date = Needed("--date", "DATE", "The day on which the window starts.");
    private readonly Option<string> start = Needed("--start", "HH:MM", "When the section closes.");
    private readonly Option<string> end = Needed("--end", "HH:MM", "When it opens again.");
    private readonly Option<bool> oneTrack =
        new("--one-track-open") { Description = "On double track, one track stays open for both directions." };

    public Command Build()
    {
        var command =
            options.Command("variant", "Build the variant graph for a works window.", from, to, date, start, end, oneTrack, target);
        command.SetAction(parsed =>
        {
            var source = parsed.GetRequiredValue(options.Folder);
            var files = RailwayFiles.Read(source);
            var norms = new RailwayNorms(RailwayFolder.Load(files));
            var asked = PlannerOptions.Asking(norms.Railway);
            var window = asked.Window(
                parsed.GetValue(from), parsed.GetValue(to), parsed.GetValue(start), parsed.GetValue(end), parsed.GetValue(oneTrack));
            var variant = new VariantGraph(norms, window, asked.Date(parsed.GetRequiredValue(date))!.Value).Build();
            PlannedFolder.WriteCopy(source, files, files.WithVariant(variant.Railway), parsed.GetRequiredValue(target));
            options.Print(parsed, PathStudy.Of(variant, norms));
        });
        return command;
    }

    private static Option<string> Needed(string flag, string kind, string description) =>
        new(flag) { HelpName = kind, Description = description, Required = true };
}
