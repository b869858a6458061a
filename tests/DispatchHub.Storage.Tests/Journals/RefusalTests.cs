using DispatchHub.Formats;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Tests.Journals;

public sealed class RefusalTests : JournalTest
{
    [Fact]
    public void A_second_writer_is_kept_out() => Assert.Contains("in use by another", Assert.Throws<BadInputException>(Open).Message);

    [Theory]
    [InlineData("PRAGMA user_version = 99", "newer DispatchHub")]
    [InlineData("PRAGMA application_id = 7", "not a DispatchHub journal")]
    [InlineData("UPDATE blocks SET body = unhex(substr(hex(body), 1, 60) || 'FF' || substr(hex(body), 61))", "fails its checksum")]
    public async Task A_journal_that_cannot_be_trusted_is_left_untouched(string change, string message)
    {
        await Fill();
        using (var database = JournalFile.Connect(Journal.File.Path, SqliteOpenMode.ReadWrite))
            database.Run(change);

        AssertRefused(message);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("header")]
    [InlineData("pages")]
    public async Task So_is_a_damaged_file(string damage)
    {
        await Fill();
        var bytes = await File.ReadAllBytesAsync(Journal.File.Path, Cancellation);
        if (damage != "cut")
            bytes.AsSpan(damage == "header" ? 0 : bytes.Length / 2, 8192).Fill(0x55);
        await File.WriteAllBytesAsync(Journal.File.Path, damage == "cut" ? bytes[..(bytes.Length / 2)] : bytes, Cancellation);

        AssertRefused("is damaged");
    }

    [Fact]
    public async Task Verifying_notices_a_block_that_has_gone()
    {
        await Fill();
        Assert.Empty(JournalCheck.Verify(Journal.File).Faults);

        Journal.File.Change(database => database.Run("DELETE FROM blocks WHERE first = 1"));

        Assert.Contains("events are missing", Assert.Single(JournalCheck.Verify(Journal.File).Faults));
    }

    private async Task Fill()
    {
        await Store(Enumerable.Range(1, 5000).Select(seq => Occupied(seq, Noon - Duration.FromSeconds(seq))));
        Journal.Dispose();
    }

    private void AssertRefused(string message)
    {
        var before = Directory.GetFiles(Folder).ToDictionary(file => file, File.ReadAllBytes);

        Assert.Contains(message, Assert.ThrowsAny<Exception>(Open).Message);

        Assert.Equal(before, Directory.GetFiles(Folder).ToDictionary(file => file, File.ReadAllBytes));
    }
}
