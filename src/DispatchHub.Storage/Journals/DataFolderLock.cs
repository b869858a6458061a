using DispatchHub.Formats;

namespace DispatchHub.Storage.Journals;

/// <summary>Keeps a second server out of a data folder. The system lets go of it when the process ends, however it ends.</summary>
internal static class DataFolderLock
{
    public const string Name = "server.lock";

    public static void CheckFree(string dataFolder)
    {
        if (File.Exists(Path.Combine(dataFolder, Name)))
            Take(dataFolder).Dispose();
    }

    public static IDisposable Take(string dataFolder)
    {
        if (File.Exists(dataFolder))
            throw new BadInputException(dataFolder, "is a file. Give a folder as --data; a new one is made.");
        Directory.CreateDirectory(dataFolder);
        var path = Path.Combine(dataFolder, Name);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new BadInputException(
                dataFolder, "is in use by another DispatchHub server. Stop that one, or give another folder as --data.");
        }
    }
}
