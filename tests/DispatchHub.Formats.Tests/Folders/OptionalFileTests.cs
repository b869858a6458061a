using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;

namespace DispatchHub.Formats.Tests.Folders;

public sealed class OptionalFileTests
{
    [Fact]
    public void The_built_in_causes_cover_every_department_in_both_languages()
    {
        var causes = Sample.Bare.Load().Causes;

        Assert.Equal(Department.Standard, causes.Departments);
        Assert.Equal(new("Locomotive failed", "Відмова локомотива"), causes.Find("locomotive.failure")!.Name);
    }

    [Fact]
    public void A_railway_s_own_causes_replace_them_and_are_written_back()
    {
        var files = Sample.Bare.With("causes.csv", "id,department,name_uk\nport.queue,,Черга\n17,П,Злам рейки");

        var causes = RailwayFolder.ToFiles(files.Load()).Load().Causes;

        Assert.Equal([("port.queue", "port"), ("17", "track")], causes.All.Select(cause => (cause.Id, cause.Department.Id)));
        Assert.Null(causes.Find("locomotive.failure"));
    }

    [Fact]
    public void Settings_may_have_comments_and_a_threshold_for_each_group()
    {
        var settings = Sample.Bare.With("railway.json", """
            { // ours
              "TimeZone": "europe/warsaw", "reportingDayEnds": "6.00", "lateFromMinutes": {"freight": 15}, "owner": "PKP",
            }
            """).Load().Settings;

        Assert.Equal(("Europe/Warsaw", new LocalTime(6, 0)), (settings.Zone.Id, settings.ReportingDayEnds));
        Assert.Equal((15, 1), (settings.LateFrom(ReportGroup.Freight), settings.LateFrom(ReportGroup.Passenger)));
    }

    [Fact]
    public void A_line_s_shape_is_sorted_by_km() => Assert.Equal(
        [0, 6, 12.0],
        Sample.Bare.With("geometry.csv", "line,km,lat,lon\nmain,12,49,28\nmain,0,49.1,28\nmain,6,49.2,28")
            .Load().Lines[0].Shape.Select(point => point.Km));
}
