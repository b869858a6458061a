namespace DispatchHub.Formats;

/// <summary>Gathers what is wrong with some input, so that the user hears of it all at once.</summary>
internal sealed class Problems
{
    private readonly List<Problem> listed = [];

    public int Count { get; private set; }

    /// <summary>Further problems are only counted, so their wording is not worth any work.</summary>
    public bool IsFull => Count >= Limits.ProblemsListed;

    /// <summary>By file, in the order met, and then by row.</summary>
    public IReadOnlyList<Problem> All =>
    [
        .. listed.GroupBy(problem => problem.File).SelectMany(file => file.OrderBy(problem => problem.Row)),
        .. Count > listed.Count ? [new Problem(listed[^1].File, $"{Count - listed.Count} more problems follow. Mend these first.")] : Array.Empty<Problem>(),
    ];

    public void Add(Problem problem)
    {
        if (!IsFull)
            listed.Add(problem);
        Count++;
    }

    public void Add(string file, string message) => Add(new Problem(file, message));

    public void Add(BadInputException bad)
    {
        foreach (var problem in bad.Problems)
            Add(problem);
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw new BadInputException(All);
    }
}
