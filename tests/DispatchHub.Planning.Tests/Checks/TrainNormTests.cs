using DispatchHub.Formats;
using DispatchHub.Planning.Checks;

namespace DispatchHub.Planning.Tests.Checks;

public sealed class TrainNormTests
{
    [Fact]
    public void A_stated_running_time_holds_with_its_stated_allowances()
    {
        var line = new Sketch(1).With("running-times.csv", "from,to,category,minutes", "B,A,freight,11")
            .With("norms.csv", "norm,value", "starting_min,2")
            .Train("2001", "A 10:00, B 10:12");

        Assert.Equal((BreachKind.RunningTime, 1.0), line.Breaches.Select(breach => (breach.Kind, breach.Shortfall)).Single());
    }

    [Theory]
    [InlineData("12:11", 0)]
    [InlineData("12:08", 1)]
    public void With_none_stated_a_train_is_judged_by_the_others_of_its_category(string arrival, int breaches) => Assert.Equal(
        breaches,
        new Sketch(1).Train("2001", "A 10:00, B 10:12").Train("2002", "B 11:00, A 11:13").Train("2003", $"A 12:00, B {arrival}")
            .Breaches.Count);

    [Fact]
    public void The_only_train_of_its_category_is_judged_by_its_own_pace_elsewhere() =>
        Assert.Equal("C", Assert.Single(new Sketch(1, 1, 1, 1).Train("2001", "A 10:00, B 10:12, C 10:24, D 10:28, E 10:40").Breaches).From);

    [Fact]
    public void A_stop_shorter_than_its_norm_is_a_breach()
    {
        var line = new Sketch(1, 1).With("dwells.csv", "station,category,minutes", "B,freight,15")
            .Train("2001", "A 10:00, B 10:12-10:20, C 10:32");

        Assert.Equal((BreachKind.Dwell, 7.0), line.Breaches.Select(breach => (breach.Kind, breach.Shortfall)).Single());
    }

    [Theory]
    [InlineData("wayside", 1)]
    [InlineData("technical", 0)]
    public void A_crew_runs_over_its_hours_unless_it_is_relieved(string role, int breaches) => Assert.Equal(
        breaches,
        new Sketch(1, 1).With("norms.csv", "norm,value", "crew_hours,7", $"role,{role}").Train("2001", "A 10:00, B 14:00-14:20, C 18:20")
            .Breaches.Count);

    [Fact]
    public void Every_fault_in_the_norms_files_is_listed_at_once()
    {
        var line = new Sketch(1, 1).With("stations.csv", "code,km,main_tracks,tracks,block", "A,0,1,0,auto", "B,10,1,2,token", "C,20,1,,")
            .With("norms.csv", "norm,value", "headwy_min,8")
            .With("running-times.csv", "from,to,category,minutes", "A,C,freight,20")
            .With("windows.csv", "from,to,start,end", "A,X,10:00,soon");

        var problems = Assert.Throws<BadInputException>(() => line.Railway).Problems;

        Assert.Equal(["norm", "tracks", "block", "to", "end", "to"], problems.Select(problem => problem.Column));
        Assert.Contains("Did you mean \"headway_min\"?", problems[0].Message);
    }
}
