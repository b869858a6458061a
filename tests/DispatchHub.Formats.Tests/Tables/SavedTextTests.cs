using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tests.Tables;

public sealed class SavedTextTests
{
    [Theory]
    [InlineData(1252, "HKI,KÄP")]
    [InlineData(1252, "ÄKI,YLÖ,Käpylä")]
    [InlineData(1251, "IIБ,IД")]
    [InlineData(1251, "1Н,AБ")]
    [InlineData(1251, "1AП")]
    public void Codes_in_capitals_are_read_in_their_own_code_page(int page, string text)
    {
        var bytes = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);

        Assert.Equal(text, Encodings.Decode(bytes));
    }

    [Theory]
    [InlineData("20260504.0")]
    [InlineData("2.0260504E+07")]
    [InlineData("46146.0")]
    public void A_date_that_was_saved_as_a_number_is_read(string text) => Assert.Equal(new LocalDate(2026, 5, 4), Written.Date(text));
}
