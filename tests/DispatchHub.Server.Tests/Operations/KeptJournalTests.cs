using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Operations;

/// <summary>
/// Every later version must open the files in <c>Journals</c>, so they are never made again: a new format adds a folder. Each has
/// the small line's late crossing on 2 March (archived), 3 April (shelved) and 4 May (in the tail, with the dispatcher's cause),
/// one unreadable event, and a variant graph for 1 June.
/// </summary>
public sealed class KeptJournalTests : SmallLineTest
{
    [Theory]
    [InlineData("format-1")]
    public async Task A_journal_of_an_earlier_release_opens_with_all_that_it_holds(string format)
    {
        var kept = Repository.PathTo("tests", "DispatchHub.Server.Tests", "Operations", "Journals", format);
        await Hub.StopAsync();
        File.Copy(Path.Combine(kept, "journal.db"), Path.Combine(Hub.DataFolder, "journal.db"), overwrite: true);
        File.Copy(Path.Combine(kept, "march.db"), Line["march.db"]);

        await Hub.ResumeAsync();

        foreach (var date in new[] { "2026-03-02", "2026-04-03", "2026-05-04" })
            Assert.Equal([6, 9], (await Items($"losses?date={date}")).Select(loss => (int)loss!["minutes"]!));
        Assert.Equal("Гальма", (string?)Assert.Single(await Items("losses?date=2026-05-04&train=102"))!["note"]);
        Assert.Equal("noise", (string?)Assert.Single(await Items("events/rejected"))!["raw"]);
        Assert.Contains("T07:50", (await Items("runs?date=2026-06-01"))[0]!.ToJsonString());
        Assert.Contains("Brought back 7", await Cli.OutputAsync("unarchive", "--data", Hub.DataFolder, "--from", Line["march.db"]));
        Assert.Contains("is sound. Events: 22.", await Cli.OutputAsync("verify", "--data", Hub.DataFolder));
    }
}
