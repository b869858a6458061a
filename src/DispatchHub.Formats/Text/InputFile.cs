using System.IO.Compression;

namespace DispatchHub.Formats.Text;

/// <summary>Opens the files that users name, gzipped or not, and within the limits on size.</summary>
internal static class InputFile
{
    /// <summary>The content as a stream. It also works on a pipe.</summary>
    public static Stream Open(string path, IProgress<double>? progress = null)
    {
        if (Directory.Exists(path))
            throw new BadInputException(path, "This is a folder. Name a file.");
        if (!File.Exists(path))
            throw new BadInputException(path, "There is no such file. Check the path.");
        return Unpack(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0), path, progress);
    }

    public static Stream Unpack(Stream stream, string name, IProgress<double>? progress = null)
    {
        var source = new InputStream(stream, name) { Progress = progress };
        return source.Peek() is [0x1F, 0x8B, ..]
            ? new InputStream(new GZipStream(source, CompressionMode.Decompress), name) { PackedBytes = () => source.Position }
            : source;
    }

    public static byte[] ReadAll(string path)
    {
        using var stream = Open(path);
        return ReadAll(stream, path);
    }

    public static byte[] ReadAll(Stream stream, string name)
    {
        using var content = new MemoryStream();
        var chunk = new byte[64 * 1024];
        for (int count; (count = stream.Read(chunk)) > 0; content.Write(chunk, 0, count))
        {
            if (content.Length + count > Limits.FileBytes)
                throw new BadInputException(name, $"The file is over the limit of {Limits.FileBytes >> 20} MB, unpacked. Split it.");
        }

        return content.ToArray();
    }

    /// <summary>Turns UTF-16 and UTF-32 into UTF-8, and leaves all else as it is.</summary>
    public static Stream Narrow(Stream stream, string name)
    {
        var source = new InputStream(stream, name);
        return Encodings.Wide(source.Peek()) is { } wide
            ? System.Text.Encoding.CreateTranscodingStream(source, wide, Encodings.Utf8Text)
            : source;
    }
}
