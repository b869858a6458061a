using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

/// <summary>Puts a breach into words: the trains, the place and the shortfall.</summary>
internal static class BreachWording
{
    public static Phrase Words(this Breach breach, Railway railway)
    {
        var (first, second) = (breach.Trains[0].Train, breach.Trains[^1].Train);
        var all = string.Join(", ", breach.Trains.Select(run => run.Train));
        var at = breach.From == breach.To ? railway.Label(breach.From) : $"{railway.Label(breach.From)} – {railway.Label(breach.To)}";
        var (has, needs, lack) = (Round(breach.Has), Round(breach.Needs.Value), Round(breach.Shortfall));
        var gap = new Phrase($"{has} min against a norm of {needs}, {lack} min short", $"{has} хв замість {needs}, бракує {lack} хв");
        Phrase Short(string english, string ukrainian) => new($"{english}: {gap.English}", $"{ukrainian}: {gap.Ukrainian}");
        return breach.Kind switch
        {
            BreachKind.OpposingTrains => new(
                $"Opposing trains {first} and {second} are both on the single track {at}: {second} enters {lack} min too early",
                $"Зустрічні поїзди {first} і {second} разом на одноколійному перегоні {at}: {second} виходить на {lack} хв зарано"),
            BreachKind.Crossing => Short(
                $"Crossing interval at {at}, {first} arriving and {second} leaving",
                $"Інтервал схрещення на станції {at}, прибуття {first} і відправлення {second}"),
            BreachKind.OpposingArrival => Short(
                $"Interval between the opposing arrivals of {first} and {second} at {at}",
                $"Інтервал неодночасного прибуття {first} і {second} на станції {at}"),
            BreachKind.Headway =>
                Short($"Headway of {second} behind {first} on {at}", $"Міжпоїзний інтервал {second} за {first} на перегоні {at}"),
            BreachKind.Succession => Short(
                $"Succession interval of {second} behind {first} on {at}",
                $"Інтервал попутного прямування {second} за {first} на перегоні {at}"),
            BreachKind.Overtaking => new(
                $"{second} overtakes {first} on the open line {at}: the headway is {lack} min short",
                $"{second} обганяє {first} на перегоні {at}: до міжпоїзного інтервалу бракує {lack} хв"),
            BreachKind.RunningTime => Short($"Running time of {first} on {at}", $"Час ходу {first} на перегоні {at}"),
            BreachKind.Dwell => Short($"Dwell time of {first} at {at}", $"Стоянка {first} на станції {at}"),
            BreachKind.StationTracks => new(
                $"More trains than tracks at {at}: {all} need {needs} tracks and can use {has}, {lack} short",
                $"Поїздів більше, ніж колій, на станції {at}: для {all} потрібно {needs}, придатних {has}, бракує {lack}"),
            BreachKind.LoopLength => new(
                $"{first} does not fit the loop at {at} while {second} is there: {has} m where {needs} are needed, {lack} m short",
                $"{first} не вміщується на колії станції {at}, коли там {second}: {has} м замість {needs}, бракує {lack} м"),
            BreachKind.Window =>
                new($"{first} runs {lack} min inside the window on {at}", $"{first} іде {lack} хв у вікні на перегоні {at}"),
            _ => new(
                $"Crew hours of {first} on {at}: {has} min on duty where {needs} are allowed, {lack} min over",
                $"Робота бригади {first} на дільниці {at}: {has} хв за дозволених {needs}, понад норму {lack} хв"),
        };
    }

    public static Phrase Words(this Basis basis) => basis switch
    {
        Basis.Stated => new("stated in the folder", "задано в теці"),
        Basis.Layout => new("from the circuits and signals", "за рейковими колами й сигналами"),
        Basis.Timetable => new("as the timetable shows", "за розкладом"),
        _ => new("default", "типове значення"),
    };

    /// <summary>The name for people, and the code to look for in the files.</summary>
    public static string Label(this Railway railway, string station) =>
        railway.NameOf(station) is var name && name != station ? $"{name} ({station})" : station;

    private static double Round(double value) => Math.Round(value, 1);
}
