namespace DispatchHub.Core.Attribution;

/// <summary>The causes that the rules give by themselves.</summary>
internal static class CauseIds
{
    public const string Unrecorded = "operations.unrecorded";
    public const string Regulation = "operations.regulation";
    public const string LateAgreement = "operations.late-agreement";
    public const string WindowGivenLate = "operations.window-overrun";
    public const string LocomotiveRunningTime = "locomotive.running-time";
    public const string SuburbanRunningTime = "suburban.running-time";
    public const string SpeedRestriction = "track.speed-restriction";
    public const string CrossingAccident = "track.collision";
    public const string SignallingEquipment = "signalling.equipment";
    public const string SignallingBackup = "signalling.backup";
    public const string FalseDetector = "signalling.false-detector";
    public const string SignallingSupply = "power.signalling-supply";
    public const string LateHandover = "neighbour.late-handover";
    public const string NonAcceptance = "neighbour.non-acceptance";
}
