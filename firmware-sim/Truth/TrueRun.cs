using DispatchHub.Core.Runs;
using FirmwareSim.Running;

namespace FirmwareSim.Truth;

internal sealed record TrueCall(string Station, Instant? Arrival, Instant? Departure, string? Track);

/// <summary>Minutes lost over one step. With no <paramref name="Cause"/>, the loss has no single one.</summary>
/// <param name="From">Null for the entry from a neighbour; equal to <paramref name="To"/> at a station.</param>
internal sealed record TrueLoss(string? From, string To, int Minutes, string? Cause, string? HeldBy)
{
    public string? Department => DepartmentOf(Cause);

    public static string? DepartmentOf(string? cause) => cause?.Split('.')[0];
}

/// <summary>What really happened to a run.</summary>
/// <param name="Stranded">It could not be got to the end of its run, and was taken off where it stood.</param>
internal sealed record TrueRun(RunId Id, IReadOnlyList<TrueCall> Calls, IReadOnlyList<TrueLoss> Losses, bool Stranded)
{
    public static TrueRun Of(Train train, bool stranded, Func<Visit, string?> track) => new(
        train.Plan.Id,
        [
            .. from visit in train.Visits
               where visit.Call is not null
               select new TrueCall(
                   visit.Call!.Station,
                   If(visit.Call.PlannedArrival, visit.Arrived),
                   If(visit.Call.PlannedDeparture, visit.Departed),
                   track(visit)),
        ],
        train.Losses.All,
        stranded);

    private static Instant? If(Instant? planned, double? actual) => planned is not null && actual is { } time ? Clock.At(time) : null;
}
