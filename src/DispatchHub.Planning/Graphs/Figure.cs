using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Graphs;

/// <summary>Where a norm comes from.</summary>
internal enum Basis
{
    /// <summary>The railway folder gives it.</summary>
    Stated,

    /// <summary>Worked out from the circuits and signals.</summary>
    Layout,

    /// <summary>What the timetable's own trains do.</summary>
    Timetable,

    Default,
}

internal readonly record struct Figure(double Value, Basis Basis)
{
    public bool IsStated => Basis == Basis.Stated;

    /// <summary>Rounded up, as the graph is drawn in whole minutes.</summary>
    public int Whole => Arithmetic.Up(Value);
}
