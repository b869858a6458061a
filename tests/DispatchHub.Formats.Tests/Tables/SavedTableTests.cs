using System.Text;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tests.Tables;

public sealed class SavedTableTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["byte-order mark"] = text => $"\uFEFF{text}".Utf8(),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes($"\uFEFF{text}"),
        ["UTF-16 with no mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1251"] = Encodings.Cyrillic.GetBytes,
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ',').Utf8(),
        ["Excel's separator line"] = text => $"sep=;\n{text.Replace(',', ';')}".Utf8(),
        ["tabs"] = text => text.Replace(',', '\t').Utf8(),
        ["CR LF"] = text => text.Replace("\n", "\r\n").Utf8(),
        ["CR"] = text => text.Replace('\n', '\r').Utf8(),
        ["a title"] = text => $"Графік руху, травень; station list\n,,\n\n{text}".Utf8(),
        ["empty rows and comments"] = text => text.Replace("\n", "\n\n,,,\n# checked, 4 May\n").Utf8(),
        ["stray spaces"] = text => text.Replace(",", " \u00A0, ").Utf8(),
        ["quotes"] = text => Rows(text, cells => cells.Select(cell => $"\"{cell}\"")),
        ["columns reversed"] = text => Rows(text, cells => cells.Reverse()),
        ["more columns"] = text => Rows(text, cells => [.. cells, "remark", ""]),
        ["capital headings"] = text =>
            (text[..text.IndexOf('\n')].ToUpperInvariant().Replace('_', ' ') + text[text.IndexOf('\n')..]).Utf8(),
        ["numbers as a spreadsheet shows them"] = text => text.Replace("6001", "6\u00A0001").Replace("\n102,", "\n102.0,").Utf8(),
        ["short times"] = text => text.Replace(",08:", ",8:").Replace(",23:", ",23.").Utf8(),
    };

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    [Theory]
    [MemberData(nameof(WayNames))]
    public void Every_table_gives_the_same_railway_however_it_is_saved(string way)
    {
        var tables = Sample.Starter.Contents.Keys.Where(name => name.EndsWith(".csv", StringComparison.Ordinal));

        var saved = tables.Aggregate(Sample.Starter, (files, name) => files.With(name, Ways[way](files.Text(name))));

        Assert.Equal(Sample.Starter.Load().Dump(), saved.Load().Dump());
    }

    [Fact]
    public void Ukrainian_headings_words_and_dates_are_read()
    {
        var typed = Sample.Bare.With("timetable.csv", """
            № поїзда;Категорія;Станція;Прибуття;Відправлення;Дні
            6001;Приміський;a;—;8.05;04.05.2026, пт-нд
            ;;B;8.17;;
            """);

        Assert.Equal(
            Sample.Bare.WithTrains("6001,suburban,A,,08:05,fri sat sun 2026-05-04\n6001,,B,08:17,,").Load().Dump(), typed.Load().Dump());
    }

    [Theory]
    [InlineData("14.5.26")]
    [InlineData("5/14/2026")]
    [InlineData("14 May 2026")]
    [InlineData("46156")]
    public void A_date_is_read_in_each_form_that_leaves_no_doubt(string text) =>
        Assert.Equal(new LocalDate(2026, 5, 14), Written.Date(text));

    [Fact]
    public void Western_letters_are_not_taken_for_Cyrillic()
    {
        var files = Sample.Bare.With("stations.csv", Encoding.Latin1.GetBytes("code,name,km\nA,Hämeenlinna,0\nB,Töölö,5\nC,Oulu,9"));

        Assert.Equal("Hämeenlinna", files.Load().NameOf("A"));
    }

    [Theory]
    [InlineData("koi8-u")]
    [InlineData("cp866")]
    public void Another_code_page_is_refused_and_not_misread(string name)
    {
        var content = CodePagesEncodingProvider.Instance.GetEncoding(name)!.GetBytes(Sample.Bare.Text("stations.csv"));

        Assert.Equal([$"stations.csv, row 2: The file {Encodings.Unknown}"], Sample.Bare.With("stations.csv", content).Problems());
    }

    [Theory]
    [InlineData("1,fast,A,,08:00,04/05/2026", "days: \"04/05/2026\" could have the day or the month first.")]
    [InlineData("1,fast,A,,8.5,", "departure: \"8.5\" is a number, which could be hours and minutes or a part of a day.")]
    [InlineData("1,fast,A,,8,05,mon", "The row has more cells than the header.")]
    [InlineData("1,fast,\"A,,08:00,", "A quotation mark opens here and never closes.")]
    public void What_is_ambiguous_is_refused_with_its_cause(string firstRow, string message) =>
        Assert.Contains(
            Sample.Bare.WithTrains($"{firstRow}\n1,fast,B,09:00,,").Problems(),
            problem => problem.Contains(message) && problem.Contains("row 2"));

    [Fact]
    public void A_row_past_the_limit_is_refused() =>
        Assert.Contains("over the limit of 1 MB", Assert.Single(Sample.Bare.WithTrains(new string('x', 5_000_000)).Problems()));

    [Fact]
    public void A_name_that_looks_like_a_formula_is_written_as_text_and_read_back_whole()
    {
        var railway = Sample.Bare.With("stations.csv", "code,name,km\nA,=1+1,-1\nB,b,5\nC,c,9").Load();

        var written = Formats.Folders.RailwayFolder.ToFiles(railway);

        Assert.Contains("A,'=1+1,main,-1,", written.Text("stations.csv"));
        Assert.Equal("=1+1", written.Load().NameOf("A"));
    }

    private static byte[] Rows(string text, Func<string[], IEnumerable<string>> change) =>
        string.Join('\n', text.TrimEnd().Split('\n').Select(row => string.Join(',', change(row.Split(','))))).Utf8();
}
