namespace DispatchHub.Core.Railways;

/// <summary><paramref name="Uic"/> is the nearest UIC 450-2 code.</summary>
internal sealed record Cause(string Id, Department Department, Phrase Name, string? Uic = null);

/// <summary>The causes that a loss can be given.</summary>
/// <param name="replaces">The built-in table, where this is a railway's own: it still words the causes that the rules give.</param>
internal sealed class CauseTable(IReadOnlyList<Cause> all, CauseTable? replaces = null)
{
    private readonly Dictionary<string, Cause> byId = all.ToDictionary(cause => cause.Id);

    public IReadOnlyList<Cause> All => all;

    public bool IsBuiltIn => replaces is null;

    public IEnumerable<Department> Departments => all.Select(cause => cause.Department).Distinct();

    public Cause? Find(string id) => byId.GetValueOrDefault(id);

    /// <summary>A cause that a rule gives. It exists even if the table leaves it out: its id starts with its department's.</summary>
    public Cause this[string id] => Find(id) ?? replaces?.Find(id) ?? new(id, Department.Of(id.Split('.')[0]), new(id, id));
}
