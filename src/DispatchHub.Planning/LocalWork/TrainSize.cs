using DispatchHub.Core.Facilities;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.LocalWork;

/// <summary>The heaviest and longest freight train that a route takes.</summary>
/// <param name="Wagons">Loaded ones, by mass and by the shortest loop.</param>
internal sealed record TrainSize(double Grade, double MassNorm, double LoopMetres, int Wagons, int EmptyWagons, double Metres)
{
    /// <summary>Resistance in N/kN: of the engine and of loaded wagons at speed, and of the whole train at starting.</summary>
    private const double EngineResistance = 2.3, WagonResistance = 1.3, StartingResistance = 4.5;

    /// <summary>Null if the engine cannot haul a single wagon up the steepest grade, or no wagon fits the shortest loop.</summary>
    public static TrainSize? Of(RailwayNorms norms, TrainRoute route)
    {
        var grade = route.Stretches.Max(stretch => norms.Of(Parameters.Grade, stretch.Place).Value);
        var (engineTonnes, engineMetres) = (norms.Of(Parameters.EngineMass).Value, norms.Of(Parameters.EngineLength).Value);
        var (wagonTonnes, wagonMetres) = (norms.Of(Parameters.WagonMass).Value, norms.Of(Parameters.WagonLength).Value);
        var loop = route.Stations.Min(station => norms.LoopMetres(station));
        try
        {
            var mass = TrainNorms.MassNorm(
                TrainNorms.MassOnRulingGrade(
                    1000 * norms.Of(Parameters.EngineForce).Value, engineTonnes, EngineResistance, WagonResistance, grade),
                TrainNorms.MassAtStarting(1000 * norms.Of(Parameters.EngineStartingForce).Value, engineTonnes, StartingResistance, grade));
            var (wagons, empty) =
                TrainNorms.LengthNorm(mass, wagonTonnes, loop, engineMetres + RailwayNorms.StoppingMarginMetres, wagonMetres);
            var metres = TrainNorms.Length(wagons * wagonTonnes, [1], [wagonTonnes], [wagonMetres], engineMetres).LengthM;
            return wagons > 0 ? new(grade, mass, loop, wagons, empty, metres) : null;
        }
        catch (ImpossibleValuesException)
        {
            return null;
        }
    }
}
