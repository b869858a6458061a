namespace DispatchHub.Formats;

/// <summary>Gathers what is wrong with some input, so that the user hears of it all at once.</summary>
internal sealed class Problems
{
    private readonly List<Problem> listed = [];

    public int Count { get; private set; }

    /// <summary>By file, in the order met, and then by row.</summary>
    public IReadOnlyList<Problem> All
    {
        get
        {
            var all = listed.GroupBy(problem => problem.File).SelectMany(file => file.OrderBy(problem => problem.Row)).ToList();
            if (Count > all.Count)
                all.Add(new Problem(listed[^1].File, $"{Count - all.Count} more problems follow. Mend these first."));
            return all;
        }
    }

    public void Add(Problem problem)
    {
        if (Count < Limits.ProblemsListed)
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
