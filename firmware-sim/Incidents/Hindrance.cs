using FirmwareSim.Running;

namespace FirmwareSim.Incidents;

/// <summary>What holds a train back: something with a cause of its own, or another train.</summary>
internal sealed class Hindrance
{
    public Hindrance(string cause) => Cause = cause;

    public Hindrance(Train train) => Train = train;

    public string? Cause { get; }

    public Train? Train { get; }
}

/// <summary>
/// The line is closed from <paramref name="Start"/>, and is given back at <paramref name="End"/>, perhaps later than planned.
/// </summary>
internal sealed record Window(double Start, double PlannedEnd, double End, Hindrance Works, Hindrance Overrun);

internal sealed record Restriction(double FromKm, double ToKm, double Speed, Hindrance Hindrance);

/// <summary>A train stands for longer than it should. The dispatcher may or may not write down why.</summary>
internal sealed record Stoppage(double Seconds, Hindrance Hindrance, bool Noted);

/// <summary>A train makes only this share of its timetabled speed over one leg.</summary>
internal sealed record SlowRunning(double Share, Hindrance Hindrance);
