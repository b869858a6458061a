using System.Globalization;

namespace DispatchHub.Storage.Influx;

/// <summary>How far into the journal an export has come. If its file is lost, or is for another target, the export starts again.</summary>
internal sealed class ExportCursor
{
    private readonly string path;
    private readonly string target;

    /// <param name="head">A cursor beyond the journal's head was made for another journal.</param>
    public ExportCursor(string path, string target, long head)
    {
        (this.path, this.target) = (path, target);
        if (File.Exists(path) && File.ReadAllLines(path) is [var savedTarget, var saved] && savedTarget == target
            && long.TryParse(saved, NumberStyles.None, CultureInfo.InvariantCulture, out var position) && position <= head)
            Position = position;
    }

    public long Position { get; private set; }

    public void MoveTo(long position)
    {
        File.WriteAllLines($"{path}.new", [target, position.ToString(CultureInfo.InvariantCulture)]);
        File.Move($"{path}.new", path, overwrite: true);
        Position = position;
    }
}
