using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Folders;

/// <summary>The causes that hold where a railway has no <c>causes.csv</c> of its own.</summary>
internal static class BuiltInCauses
{
    public static CauseTable Table { get; } = Load();

    private static CauseTable Load()
    {
        const string name = "causes.csv";
        var problems = new Problems();
        var causes = CausesFile.Read(new Tables.Table(name, StarterFolder.Embedded(name), CausesFile.Columns, problems));
        problems.ThrowIfAny();
        return new CauseTable(causes);
    }
}
