using CsCheck;
using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Tests.Network;

public sealed class DerivedLineTests
{
    //      N
    //      │
    //  A───B───C───D     a tenth of a degree apart, on the equator
    private const string Stations = "code,lat,lon\nA,0,0\nB,0,0.1\nC,0,0.2\nD,0,0.3\nN,0.1,0.1\nM,0.1,0.2\n";

    [Fact]
    public void Distance_comes_from_the_coordinates_and_a_branch_is_a_line_of_its_own()
    {
        var railway = Railway(Stations, "ABCD", "ABN");

        Assert.Equal(["ABCD", "BN"], Lines(railway));
        Assert.Equal(33.36, railway.KmBetween("A", "D")!.Value, 0.01);
    }

    [Fact]
    public void An_express_that_skips_stations_makes_no_line() => Assert.Equal(["ABCD"], Lines(Railway(Stations, "AD", "AC", "DCBA")));

    [Fact]
    public void A_branch_is_carried_on_where_its_trains_skip_the_junction() =>
        Assert.Equal(["ABCD", "ABN"], Lines(Railway(Stations.Replace("0.1,0.1", "0.05,0.17"), "ABCD", "DCBA", "BN", "AN")));

    [Fact]
    public void A_ring_is_two_halves() => Assert.Equal([3, 3], Railway(Stations, "BCMNB").Lines.Select(line => line.Stations.Count));

    [Fact]
    public void With_no_coordinates_distance_follows_running_time() =>
        Assert.Equal(2 * 70 / 6.0, Railway("code\nA\nB\nC\n", "ABC").KmBetween("A", "C")!.Value, 0.01);

    [Fact]
    public void Given_lines_are_kept_and_the_other_stations_join_them()
    {
        var railway = Railway("code,line,km,lat,lon\nA,main,0,0,0\nB,main,15,0,0.1\nN,,,0.1,0.1\n", "ABN");

        Assert.Equal(["AB", "BN"], Lines(railway));
        Assert.Equal(15, railway.KmBetween("A", "B"));
    }

    [Theory]
    [InlineData("08:05", "", 2)]
    [InlineData("08:10", "", 1)]
    [InlineData("08:05", "tue", 1)]
    public void A_section_is_double_where_opposing_trains_are_on_it_at_once(string opposing, string days, int tracks)
    {
        var trains = $"1,fast,A,,08:00,mon\n1,,B,08:10,,\n2,fast,B,,{opposing},{days}\n2,,A,08:20,,";

        Assert.Equal(tracks, Sample.Bare.With("stations.csv", Stations).WithTrains(trains).Load().SectionBetween("A", "B")!.MainTracks);
    }

    [Fact]
    public void On_any_network_each_step_of_each_route_is_on_a_line() => Gen.String[Gen.Char["ABCDNM"], 2, 8].Array[1, 6].Sample(
        routes => AssertDraws(Railway(Stations, routes)), iter: 300, seed: "0000000000aa", threads: 1);

    internal static void AssertDraws(Railway railway)
    {
        var steps = railway.Timetable.SelectMany(path => path.Stops.Zip(path.Stops.Skip(1), (a, b) => (From: a.Station, To: b.Station)));
        Assert.All(
            steps.Distinct().Where(step => step.From != step.To),
            step => Assert.True(railway.SectionBetween(step.From, step.To)?.LengthKm > 0));
        Assert.All(railway.Lines, line => Assert.Distinct(line.Stations.Select(station => station.Code)));
    }

    /// <summary>A train for each route, ten minutes from letter to letter.</summary>
    private static Railway Railway(string stations, params string[] routes) => Sample.Bare
        .With("stations.csv", stations)
        .WithTrains(string.Concat(
            from route in routes.Index()
            from station in route.Item.Index()
            let time = new LocalTime(route.Index * 2, 0).PlusMinutes(station.Index * 10)
            select $"{route.Index},fast,{station.Item},{time:HH:mm},{time:HH:mm},\n"))
        .Load();

    private static IEnumerable<string> Lines(Railway railway) => railway.Lines
        .Select(line => string.Concat(line.Stations.Select(station => station.Code)))
        .Select(line => line[0] < line[^1] ? line : string.Concat(line.Reverse()))
        .Order();
}
