using System.Text;
using System.Text.Json;

namespace DispatchHub.Formats.Events;

/// <summary>Every field that some event has. Its JSON name is its name here, in camel case.</summary>
internal enum Field
{
    Device, Seq, Time, Type, Date, Author, Note,
    Id, State, Train, Aspect, Circuit, Lat, Lon, SpeedKmh, Station, Kind, Track, Visit,
    From, To, FromVisit, ToVisit, At, As, Category, Stops, Arrival, Departure, Path, With,
    Cause, Shares, Minutes, Staff, Department, Found,
    Asset, OnBatteries, Start, End, Customer, OverrunCause, Line, FromKm, ToKm, Event, Alert,
}

internal static class FieldNames
{
    public const int Count = (int)Field.Alert + 1;

    private static readonly string[] Names = [.. Enum.GetNames<Field>().Select(JsonNamingPolicy.CamelCase.ConvertName)];
    private static readonly byte[][] Utf8Names = [.. Names.Select(Encoding.ASCII.GetBytes)];

    private static readonly Field[][] ByInitial =
        [.. Enumerable.Range(0, 32).Select(initial => Array.FindAll(Enum.GetValues<Field>(), f => (f.Name()[0] & 31) == initial))];

    public static string Name(this Field field) => Names[(int)field];

    /// <summary>In any letter case.</summary>
    public static Field? Find(ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty)
            return null;

        foreach (var field in ByInitial[name[0] & 31])
        {
            var known = Utf8Names[(int)field];
            if (known.Length == name.Length && (name.SequenceEqual(known) || Ascii.EqualsIgnoreCase(name, known)))
                return field;
        }

        return null;
    }
}
