using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;

namespace DispatchHub.Formats.Imports;

/// <summary>What an import gives. <paramref name="Railway"/> is what <paramref name="Files"/> load as.</summary>
/// <param name="Events">Null where the source is only a timetable.</param>
/// <param name="Source">Whose data it is.</param>
internal sealed record Imported(RailwayFiles Files, Railway Railway, IReadOnlyList<RailEvent>? Events, string Source)
{
    public const string RailwayName = "railway";
    public const string EventsName = "events.jsonl";

    public void WriteTo(string folder)
    {
        Files.WriteTo(Path.Combine(folder, RailwayName));
        File.WriteAllText(Path.Combine(folder, "SOURCE.txt"), $"{Source}\nConverted by DispatchHub; lines and distances are derived.\n");
        if (Events is not null)
            EventsFile.Write(Path.Combine(folder, EventsName), Events, Railway.Zone);
    }
}
