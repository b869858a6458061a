namespace DispatchHub.Server.Reporting;

internal static class WholeFile
{
    /// <summary>Writes a file so that a reader, or a power cut, finds either the old one or all of the new.</summary>
    public static void Write(string path, byte[] content)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var draft = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}");
        try
        {
            using (var file = File.Create(draft))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
