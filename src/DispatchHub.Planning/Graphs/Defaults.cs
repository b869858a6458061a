using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>What is assumed where the folder is silent: the textbook's figures and examples where it has any.</summary>
internal static class Defaults
{
    public const double BlockKm = 2.2;

    private static readonly Dictionary<Parameter, double> Values = new()
    {
        [Parameters.Crossing] = 1,
        [Parameters.OpposingArrival] = 4,
        [Parameters.Turnaround] = 30,
        [Parameters.Loop] = 850,
        [Parameters.HumpApproach] = 1200,
        [Parameters.HumpPush] = 250,
        [Parameters.HumpCuts] = 20,
        [Parameters.HumpBreaks] = 90,
        [Parameters.Block] = (int)BlockSystem.Auto,
        [Parameters.Traction] = 0,
        [Parameters.Headway] = 8,
        [Parameters.Succession] = 4,
        [Parameters.Grade] = 8,
        [Parameters.DailyWindow] = 60,
        [Parameters.CoupledTrains] = 0,
        [Parameters.CrewHours] = 8,
        [Parameters.CrewPreparation] = 30,
        [Parameters.NetShare] = 0.7,
        [Parameters.Unevenness] = 1.1,
        [Parameters.CargoHandling] = 180,
        [Parameters.WagonMass] = 70,
        [Parameters.WagonLength] = 14,
        [Parameters.EngineMass] = 276,
        [Parameters.EngineLength] = 36,
        [Parameters.EngineForce] = 496,
        [Parameters.EngineStartingForce] = 797,
    };

    private static readonly Dictionary<Category, Train> Trains = new()
    {
        [Category.HighSpeed] = new(140, 2, 600, 250, 2.2),
        [Category.Fast] = new(100, 2, 1000, 450, 1.4),
        [Category.Passenger] = new(85, 2, 1000, 450, 1.4),
        [Category.Suburban] = new(75, 1, 500, 200, 1.4),
        [Category.Mail] = new(80, 2, 1000, 450, 1.4),
        [Category.ExpressFreight] = new(70, 2, 2000, 600, 1.4),
        [Category.Freight] = new(55, 2, 3800, 800, 1),
        [Category.PickUp] = new(50, 2, 2000, 500, 2.6),
        [Category.Transfer] = new(50, 2, 2500, 600, 1),
        [Category.Works] = new(40, 1, 300, 100, 1),
        [Category.LightEngine] = new(70, 1, 276, 36, 1),
    };

    public static double Of(Parameter parameter) => Values[parameter];

    public static double Of(Parameter parameter, Category category) =>
        parameter == Parameters.Speed ? Trains[category].Kmh
        : parameter == Parameters.Starting ? Trains[category].Starting
        : parameter == Parameters.Stopping ? 1
        : parameter == Parameters.Mass ? Trains[category].Tonnes
        : parameter == Parameters.Length ? Trains[category].Metres
        : Trains[category].Displacement;

    /// <summary>Minutes at a station on the way.</summary>
    public static double Dwell(Category category, StationRole role) =>
        category == Category.Suburban ? 1
        : category == Category.PickUp ? 20
        : role == StationRole.Wayside ? 0
        : category.CarriesPeople ? 2
        : 15;

    private sealed record Train(double Kmh, double Starting, double Tonnes, double Metres, double Displacement);
}
