using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Operations;

public sealed class BackupTests : SmallLineTest
{
    [Fact]
    public async Task A_backup_of_a_running_server_restores_to_the_same_results()
    {
        await Hub.PostAsync(SmallLine.LateCrossing());
        var results = await Hub.GetAsync("/api/v1/delays.csv");
        File.WriteAllText(Path.Combine(Hub.DataFolder, "notes.txt"), "kept too");

        Assert.Contains("Backed up 7 events", await Cli.OutputAsync("backup", "--data", Hub.DataFolder, "--out", Line["backup"]));
        await Hub.StopAsync();
        Directory.Delete(Hub.DataFolder, recursive: true);
        await Cli.OutputAsync("restore", "--from", Line["backup"], "--data", Hub.DataFolder);
        await Hub.ResumeAsync();

        Assert.Equal(results, await Hub.GetAsync("/api/v1/delays.csv"));
        Assert.Equal("kept too", File.ReadAllText(Path.Combine(Hub.DataFolder, "notes.txt")));
    }

    [Fact]
    public async Task Nothing_is_restored_over_a_data_folder()
    {
        await Cli.OutputAsync("backup", "--data", Hub.DataFolder, "--out", Line["backup"]);

        Assert.Contains("is not empty", await Cli.RefusalAsync("restore", "--from", Line["backup"], "--data", Hub.DataFolder));
    }

    [Fact]
    public async Task A_backup_with_one_byte_changed_fails_verify_and_is_not_restored()
    {
        await Hub.PostAsync(SmallLine.LateCrossing());
        await Cli.OutputAsync("backup", "--data", Hub.DataFolder, "--out", Line["backup"]);
        Assert.Contains("is sound", await Cli.OutputAsync("verify", "--data", Line["backup"]));
        var bytes = File.ReadAllBytes(Line["backup/journal.db"]);
        bytes[bytes.AsSpan().IndexOf("post-B"u8)]++;
        File.WriteAllBytes(Line["backup/journal.db"], bytes);

        var verified = await Cli.RunAsync("verify", "--data", Line["backup"]);

        Assert.Equal((1, true), (verified.ExitCode, verified.Output.Contains("fails its checksum")));
        Assert.Contains("is damaged", await Cli.RefusalAsync("restore", "--from", Line["backup"], "--data", Line["restored"]));
        Assert.False(File.Exists(Line["restored/journal.db"]));
    }

    [Fact]
    public async Task What_lies_before_and_after_the_damage_can_be_salvaged()
    {
        var events = SmallLine.LateCrossing();
        foreach (var e in events)
            await Hub.PostAsync(e);
        await Cli.OutputAsync("backup", "--data", Hub.DataFolder, "--out", Line["copy"]);
        var bytes = File.ReadAllBytes(Line["copy/journal.db"]);
        bytes[bytes.AsSpan().IndexOf("\"pass\""u8)]++;
        File.WriteAllBytes(Line["copy/journal.db"], bytes);

        var salvaged = await Cli.RunAsync("export", "--data", Line["copy"], "--salvage");

        Assert.Contains("position 4", salvaged.Errors);
        Assert.Equal(events.Length - 1, salvaged.Output.Count(c => c == '\n'));
        Assert.Contains("is damaged", await Cli.RefusalAsync("export", "--data", Line["copy"]));
    }

    [Fact]
    public async Task A_folder_with_no_journal_is_named_and_left_empty()
    {
        Assert.Contains("has no journal.db", await Cli.RefusalAsync("export", "--data", Line["none"]));
        Assert.False(Path.Exists(Line["none"]));
    }
}
