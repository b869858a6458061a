namespace DispatchHub.Core.Facilities;

/// <summary>What a parameter can be stated for, besides the whole railway.</summary>
internal enum ParameterScope
{
    Railway,
    Station,
    Stretch,
    Category,
}

/// <summary>A figure that the norms need and that a railway folder may state. <paramref name="Id"/> is its name there.</summary>
internal sealed record Parameter(string Id, ParameterScope Scope, double Least, double Most, Phrase Name)
{
    /// <summary>Where there are any, the value is the index of one of these words.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    public bool IsCount { get; init; }

    public static Parameter OneOf(string id, ParameterScope scope, Phrase name, params string[] words) =>
        new(id, scope, 0, words.Length - 1, name) { Words = words };
}

internal enum StationRole
{
    Wayside,

    /// <summary>Crews change here.</summary>
    Technical,

    /// <summary>A technical station where engines also turn round.</summary>
    Depot,
}

internal enum BlockSystem
{
    Auto,
    SemiAuto,
}
