using DispatchHub.Formats.Folders;

namespace DispatchHub.Formats.Tests.Folders;

public sealed class FolderRoundTripTests
{
    [Theory]
    [InlineData("single-track")]
    [InlineData("double-track")]
    [InlineData("gps-only")]
    public void A_folder_that_is_written_loads_as_it_was(string name)
    {
        var railway = RailwayFolder.Load(Needs.Shared($"cases/{name}/railway"));
        using var scratch = new ScratchFolder();

        RailwayFolder.Write(railway, scratch.Root);
        var again = RailwayFolder.Load(scratch.Root);

        Assert.Equal(9, Assert.Single(again.Lines).Stations.Count);
        Assert.Equal(railway.Lines[0].Stations, again.Lines[0].Stations);
        Assert.Equal(railway.Lines[0].Shape, again.Lines[0].Shape);
        Assert.Equal(railway.Timetable.SelectMany(path => path.Stops), again.Timetable.SelectMany(path => path.Stops));
        Assert.Equal(railway.Signals, again.Signals);
        Assert.True(RailwayFolder.ToFiles(again).SameAs(RailwayFiles.Read(scratch.Root)));
    }
}
