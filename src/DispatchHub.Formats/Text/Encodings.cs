using System.Text;
using System.Text.Unicode;

namespace DispatchHub.Formats.Text;

/// <summary>Tells how text was saved, where the bytes leave no real doubt.</summary>
internal static class Encodings
{
    /// <summary>Follows the subject of a sentence.</summary>
    public const string Unknown = "is not text in UTF-8, UTF-16 or Windows-1251. Save it as UTF-8.";

    public static readonly Encoding Utf8Text = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private const string Punctuation = "\u00A0«»‘’“”„–—…№°§·•±€©";
    private const string WesternLetters = "äöåüßéáíóúçàâêôÄÖÅÜÉÁÍÓÚÇ";

    public static Encoding Cyrillic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;

    private static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>For libraries that look code pages up by name.</summary>
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>UTF-16 or UTF-32, by a byte-order mark or by where the zero bytes fall; null for all else.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0 or 4, > 0, 0 or 4, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0 or 4, > 0, 0 or 4, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>The Windows code page in which bytes that are not UTF-8 read as words; null if they do in neither.</summary>
    public static Encoding? Legacy(ReadOnlySpan<byte> bytes)
    {
        var western = Western.GetString(bytes);
        if (!HasOnlyLatinWords(western) && ReadsAsCyrillic(Cyrillic.GetString(bytes)))
            return Cyrillic;

        return ReadsAsWestern(western) ? Western : null;
    }

    /// <summary>Null where the encoding cannot be told.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> bytes) => Wide(bytes) ?? (Utf8.IsValid(bytes) ? Utf8Text : Legacy(bytes));

    /// <summary>As <see cref="Detect"/>, but an encoding that cannot be told is bad input, at the first line that is not UTF-8.</summary>
    public static Encoding Require(string file, ReadOnlySpan<byte> bytes)
    {
        if (Detect(bytes) is { } encoding)
            return encoding;

        var lines = bytes.Split((byte)'\n');
        var line = 1;
        while (lines.MoveNext() && Utf8.IsValid(bytes[lines.Current]))
            line++;
        throw new BadInputException([new Problem(file, line, null, $"The file {Unknown}")]);
    }

    public static string? Decode(ReadOnlySpan<byte> bytes) => Detect(bytes)?.GetString(bytes).TrimStart('\uFEFF');

    private static bool ReadsAsWestern(string text) =>
        text.All(c => char.IsAscii(c) || Punctuation.Contains(c) || WesternLetters.Contains(c));

    /// <summary>Codes in capitals, such as "KÄP", would pass for Cyrillic. A Roman I is no sign, as tracks are named like "IIБ".</summary>
    private static bool HasOnlyLatinWords(string text)
    {
        var (accented, latin) = (false, false);
        foreach (var c in text.Append(' '))
        {
            if (!char.IsLetter(c) && accented && !latin)
                return false;
            accented = char.IsLetter(c) && (accented || !char.IsAscii(c));
            latin = char.IsLetter(c) && (latin || (char.IsAscii(c) && c is not ('I' or 'i')));
        }

        return ReadsAsWestern(text);
    }

    /// <summary>Other code pages, misread as this one, give stray symbols, words of two alphabets, or words like "вЕРБОВА".</summary>
    private static bool ReadsAsCyrillic(string text)
    {
        var (sound, odd) = (0, 0);
        for (var i = 0; i < text.Length; i++)
        {
            var (before, c, after) = (i > 0 ? text[i - 1] : ' ', text[i], i + 1 < text.Length ? text[i + 1] : ' ');
            if (char.IsAscii(c) || Punctuation.Contains(c))
                continue;
            if (c is not (>= 'А' and <= 'я') && !"ІіЇїЄєҐґЁёЎў".Contains(c))
                return false;

            if (IsLatin(before) || IsLatin(after) || (char.IsLower(before) && char.IsUpper(c)))
                odd++;
            else
                sound++;
        }

        return odd * 20 <= sound;
    }

    /// <summary>A Latin i often stands in for the Ukrainian one.</summary>
    private static bool IsLatin(char c) => char.IsAsciiLetterLower(c) && c != 'i';
}
