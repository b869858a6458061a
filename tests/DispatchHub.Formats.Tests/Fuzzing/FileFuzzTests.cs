using System.IO.Compression;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.Digitraffic;
using DispatchHub.Formats.Imports.Gtfs;
using DispatchHub.Formats.Imports.RailMl;
using DispatchHub.Formats.Imports.RunTables;
using DispatchHub.Formats.Tests.Importing;
using DispatchHub.Formats.Tests.Tables;

namespace DispatchHub.Formats.Tests.Fuzzing;

/// <summary>A damaged file gives a sound railway or a list of problems, and nothing else.</summary>
public sealed class FileFuzzTests : IDisposable
{
    private const int Rounds = 150;

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> GtfsTables => [.. GtfsTests.Feed.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("railway.json")]
    [InlineData("stations.csv")]
    [InlineData("timetable.csv")]
    [InlineData("circuits.csv")]
    [InlineData("signals.csv")]
    [InlineData("timetable.xlsx")]
    public Task A_folder_s_file(string name) => Fuzzer.RunAsync(
        Rounds, [Sample.Starter.Find(name) ?? WorkbookTests.Timetable()], content =>
            OrProblems(() => AssertSound(Sample.Starter.With(name, content).Load())));

    [Fact]
    public Task Digitraffic_s_trains() => Import(
        DigitrafficTests.Train("2024-10-27", "A 00:00 00:01 L2", "B 00:50 01:11", "B 01:12", "A 01:30 01:50 V2", "A 02:32 x", "C 23:40 x")
            .Utf8(),
        (path, log) => new DigitrafficImport(log).Read([path]));

    [Fact]
    public Task A_railML_timetable() => Import(RailMlTests.Xml.Utf8(), (path, log) => new RailMlImport(null, log).Read([path]));

    [Fact]
    public Task A_table_of_runs() => Import(
        TableImportTests.Log.Utf8(), (path, log) =>
            new TableImport(new RunColumns(new Dictionary<string, string>()), null, log).Read([path]));

    [Theory]
    [MemberData(nameof(GtfsTables))]
    public Task A_GTFS_table(string table)
    {
        WriteFeed();
        return Import(GtfsTests.Feed[table].Utf8(), (path, log) =>
        {
            File.Move(path, scratch[$"feed/{table}.txt"], overwrite: true);
            return new GtfsImport(new GtfsOptions { RouteTypes = [2, 3] }, log).Read([scratch["feed"]]);
        });
    }

    [Fact]
    public Task A_GTFS_archive()
    {
        WriteFeed();
        ZipFile.CreateFromDirectory(scratch["feed"], scratch["feed.zip"]);
        return Import(File.ReadAllBytes(scratch["feed.zip"]), (path, log) => new GtfsImport(new GtfsOptions(), log).Read([path]));
    }

    private static void OrProblems(Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException bad)
        {
            Assert.NotEmpty(bad.Problems);
        }
    }

    private static void AssertSound(Railway railway)
    {
        Assert.All(railway.Lines, line => Assert.Distinct(line.Stations.Select(station => station.Code)));
        Assert.All(railway.Circuits.SelectMany(circuit => circuit.Next), next => Assert.NotNull(railway.FindCircuit(next)));
        Assert.All(railway.Timetable.Select(path => path.On(new LocalDate(2026, 10, 25), railway.Zone).Calls), calls =>
        {
            Assert.True(calls.Count >= 2);
            Assert.All([calls[0], calls[^1]], end => Assert.NotNull(end.PlannedArrival ?? end.PlannedDeparture));
            Assert.All(calls, call => Assert.NotNull(railway.FindStation(call.Station)));
        });
    }

    private void WriteFeed()
    {
        foreach (var (table, text) in GtfsTests.Feed)
            scratch.Write($"feed/{table}.txt", text);
    }

    private Task Import(byte[] sample, Func<string, ImportLog, Imported> import) => Fuzzer.RunAsync(Rounds, [sample], content =>
    {
        File.WriteAllBytes(scratch["input"], content);
        try
        {
            var imported = import(scratch["input"], new ImportLog());
            AssertSound(imported.Railway);
            Assert.All(imported.Events ?? [], e => Assert.Null(EventCodec.Deliver(e, imported.Railway.Zone).Reason));
        }
        catch (BadInputException bad)
        {
            // The user must hear of their own files, never of those that the import made.
            Assert.All(bad.Problems, problem => Assert.StartsWith(scratch.Root, problem.File));
        }
    });
}
