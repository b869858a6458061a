using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>What one benchmark works with. Its files are in the temporary folder, so <c>TMPDIR</c> picks the disk.</summary>
internal sealed class Workshop(Lazy<Network> network, CancellationToken cancellation) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatchhub-bench-");

    public Network Network => network.Value;

    public CancellationToken Cancellation => cancellation;

    public string this[string name] => Path.Combine(folder.FullName, name);

    /// <summary>Gives the path of the railway folder.</summary>
    public string Write(Railway railway, string name = "railway")
    {
        RailwayFolder.Write(railway, this[name]);
        return this[name];
    }

    public void Dispose() => folder.Delete(recursive: true);
}
