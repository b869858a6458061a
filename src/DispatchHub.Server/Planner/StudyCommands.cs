using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Planner;

internal sealed class CapacityCommand : ICliCommand
{
    public Command Build() =>
        StudyCommand.Of("capacity", "Show what a line can take, and how full it is.", CapacityStudy.Of, takesRecords: true);
}

internal sealed class EnginesCommand : ICliCommand
{
    public Command Build() => StudyCommand.Of("engines", "Link engines and crews to a line's trains.", (day, _) => EngineStudy.Of(day));
}

internal sealed class LocalWorkCommand : ICliCommand
{
    public Command Build() =>
        StudyCommand.Of(
            "local-work", "Work out train mass and length, pick-up trains, wagon dwell and humps.", (day, _) => LocalWorkStudy.Of(day));
}

/// <summary><c>compare</c>: two timetables, or a timetable and the recorded runs.</summary>
internal sealed class CompareCommand : ICliCommand
{
    private readonly PlannerOptions options = new();
    private readonly Option<string> other = new("--with") { HelpName = "DIR", Description = "The other railway folder." };

    public Command Build()
    {
        var command = options.Command(
            "compare", "Compare two timetables, or plan and fact.", [other, .. options.ForRecords, .. options.ForRoute, options.Date]);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(other) is null != options.HasRecords(parsed))
                throw new BadInputException("compare", "Name one thing to compare with: --with DIR, --events FILE or --data DIR.");

            var (day, executed) = options.Day(parsed, options.Railway(parsed));
            options.Print(parsed, executed is null ? WithFolder(parsed, day) : ComparisonStudy.OfPlanAndFact(executed), day);
        });
        return command;
    }

    private Study WithFolder(ParseResult parsed, LineDay day)
    {
        var railway = RailwayFolder.Load(parsed.GetRequiredValue(other));
        return ComparisonStudy.OfTimetables(day, new(new(railway), options.Route(parsed, railway), day.Date));
    }
}

/// <summary>A command that prints one study of a line's day.</summary>
internal static class StudyCommand
{
    public static Command Of(string name, string description, Func<LineDay, LineDay?, Study> study, bool takesRecords = false)
    {
        var options = new PlannerOptions();
        var command = options.Command(name, description, [.. options.ForRoute, options.Date, .. takesRecords ? options.ForRecords : []]);
        command.SetAction(parsed =>
        {
            var (day, executed) = options.Day(parsed, options.Railway(parsed));
            options.Print(parsed, study(day, executed), day);
        });
        return command;
    }
}
