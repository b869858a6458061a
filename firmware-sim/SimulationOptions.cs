namespace FirmwareSim;

internal sealed record SimulationOptions(int Seed = 1)
{
    /// <summary>A day on which nothing goes wrong.</summary>
    public static SimulationOptions Calm { get; } = new() { Incidents = 0 };

    /// <summary>How much goes wrong: 0 for nothing, 1 for a poor day.</summary>
    public double Incidents { get; init; } = 1;

    /// <summary>Flicker, circuits occupied with no train, shunting, stray fixes, and lost, repeated and late messages.</summary>
    public bool Noise { get; init; }

    /// <summary>Interlockings report the folder's circuits and signals. Where neither they nor GPS can, stations report times.</summary>
    public bool Circuits { get; init; } = true;

    public bool Describers { get; init; } = true;

    public bool Gps { get; init; }
}
