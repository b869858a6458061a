namespace DispatchHub.Core.Railways;

/// <summary>A track circuit. <paramref name="Next"/> names the circuits that touch its <paramref name="ToKm"/> end.</summary>
internal sealed record Circuit(
    string Id, string Line, double FromKm, double ToKm, string? Station, string? Track, IReadOnlyList<string> Next)
{
    public bool IsStationTrack => Station is not null && Track is not null;

    public bool IsThroat => Station is not null && Track is null;

    public double LengthKm => Math.Abs(ToKm - FromKm);
}

/// <summary>A signal guards the joint between two circuits, in one direction.</summary>
internal sealed record Signal(string Id, string FromCircuit, string ToCircuit);
