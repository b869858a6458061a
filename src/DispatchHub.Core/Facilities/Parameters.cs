using static DispatchHub.Core.Facilities.ParameterScope;

namespace DispatchHub.Core.Facilities;

/// <summary>Every parameter that a railway folder may state.</summary>
internal static class Parameters
{
    public static readonly Parameter Tracks =
        new("tracks", Station, 1, 200, new("reception tracks", "приймально-відправні колії")) { IsCount = true };

    public static readonly Parameter Role =
        Parameter.OneOf("role", Station, new("station's role", "призначення станції"), "wayside", "technical", "depot");

    public static readonly Parameter Block =
        Parameter.OneOf("block", Stretch, new("block system", "система блокування"), "auto", "semi-auto");

    public static readonly Parameter Traction = Parameter.OneOf("traction", Stretch, new("traction", "вид тяги"), "diesel", "electric");

    public static readonly Parameter CoupledTrains =
        Parameter.OneOf("coupled_trains", Railway, new("coupled trains", "з’єднані поїзди"), "no", "yes");

    public static readonly Parameter Loop = new("loop_m", Station, 20, 5000, new("loop length, m", "корисна довжина колій, м"));
    public static readonly Parameter Crossing =
        new("crossing_min", Station, 0, 60, new("crossing interval, min", "інтервал схрещення, хв"));

    public static readonly Parameter OpposingArrival =
        new("opposing_arrival_min", Station, 0, 60, new("opposing arrival interval, min", "інтервал неодночасного прибуття, хв"));

    public static readonly Parameter Turnaround =
        new("turnaround_min", Station, 0, 1440, new("engine's least stay, min", "найменший простій локомотива, хв"));

    public static readonly Parameter HumpApproach = new("hump_approach_m", Station, 1, 5000, new("run to the consist, m", "заїзд, м"));
    public static readonly Parameter HumpPush = new("hump_push_m", Station, 1, 5000, new("push to the crest, m", "насув, м"));
    public static readonly Parameter HumpCuts =
        new("hump_cuts", Station, 1, 200, new("cuts in a consist", "відчепів у составі")) { IsCount = true };
    public static readonly Parameter HumpBreaks = new("hump_breaks_min", Station, 0, 1200, new("hump's breaks, min", "перерви гірки, хв"));

    public static readonly Parameter Headway = new("headway_min", Stretch, 0.5, 120, new("headway, min", "міжпоїзний інтервал, хв"));

    public static readonly Parameter Succession =
        new("succession_min", Stretch, 0, 60, new("succession interval, min", "інтервал попутного прямування, хв"));

    public static readonly Parameter LineSpeed =
        new("line_speed_kmh", Stretch, 5, 400, new("line speed, km/h", "дозволена швидкість, км/год"));
    public static readonly Parameter Grade = new("grade_permille", Stretch, 0, 80, new("steepest grade, ‰", "найбільший ухил, ‰"));

    public static readonly Parameter Speed = new("speed_kmh", Category, 5, 400, new("running speed, km/h", "ходова швидкість, км/год"));
    public static readonly Parameter Starting = new("starting_min", Category, 0, 15, new("time to start, min", "час на розгін, хв"));
    public static readonly Parameter Stopping = new("stopping_min", Category, 0, 15, new("time to stop, min", "час на уповільнення, хв"));
    public static readonly Parameter Mass = new("mass_t", Category, 10, 50000, new("train mass, t", "маса поїзда, т"));
    public static readonly Parameter Length = new("length_m", Category, 10, 5000, new("train length, m", "довжина поїзда, м"));

    public static readonly Parameter Displacement =
        new("displacement", Category, 1, 20, new("freight paths displaced", "коефіцієнт знімання"));

    public static readonly Parameter DailyWindow = new("window_min", Railway, 0, 720, new("daily window, min", "технологічне вікно, хв"));
    public static readonly Parameter CrewHours =
        new("crew_hours", Railway, 1, 12, new("unbroken duty, h", "безперервна робота бригади, год"));

    public static readonly Parameter CrewPreparation =
        new("crew_preparation_min", Railway, 0, 180, new("taking or handing over an engine, min", "приймання чи здавання локомотива, хв"));

    public static readonly Parameter NetShare =
        new("net_share", Railway, 0.05, 0.95, new("net-to-gross ratio", "відношення нетто до брутто"));
    public static readonly Parameter Unevenness = new("unevenness", Railway, 1, 3, new("monthly unevenness", "місячна нерівномірність"));
    public static readonly Parameter WagonMass = new("wagon_t", Railway, 5, 250, new("wagon's gross mass, t", "маса вагона брутто, т"));
    public static readonly Parameter WagonLength = new("wagon_m", Railway, 5, 40, new("wagon's length, m", "довжина вагона, м"));
    public static readonly Parameter EngineMass = new("engine_t", Railway, 10, 800, new("engine's mass, t", "маса локомотива, т"));
    public static readonly Parameter EngineLength = new("engine_m", Railway, 5, 100, new("engine's length, m", "довжина локомотива, м"));
    public static readonly Parameter EngineForce = new("engine_force_kn", Railway, 20, 2000, new("tractive effort, kN", "сила тяги, кН"));

    public static readonly Parameter EngineStartingForce =
        new("engine_starting_force_kn", Railway, 20, 3000, new("starting effort, kN", "сила тяги при зрушенні, кН"));

    public static readonly Parameter CargoHandling =
        new("cargo_handling_min", Railway, 0, 1440, new("cargo handling, min", "вантажні операції, хв"));

    public static IReadOnlyList<Parameter> All { get; } =
    [
        Tracks, Role, Loop, Crossing, OpposingArrival, Turnaround, HumpApproach, HumpPush, HumpCuts, HumpBreaks,
        Block, Traction, Headway, Succession, LineSpeed, Grade,
        Speed, Starting, Stopping, Mass, Length, Displacement,
        DailyWindow, CoupledTrains, CrewHours, CrewPreparation, NetShare, Unevenness, CargoHandling,
        WagonMass, WagonLength, EngineMass, EngineLength, EngineForce, EngineStartingForce,
    ];
}
