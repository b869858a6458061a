namespace DispatchHub.Formats;

/// <summary>The most that is read. Each is well above real use; past one comes a refusal that names it.</summary>
internal static class Limits
{
    public const int EventBytes = 64 * 1024;
    public const int Nesting = 32;
    public const int NameLength = 200;
    public const int NoteLength = 10_000;

    /// <summary>A file that is read whole, after unpacking.</summary>
    public const int FileBytes = 256 * 1024 * 1024;

    /// <summary>A file that is read as a stream may unpack to this many times its size, once it is past <see cref="FileBytes"/>.</summary>
    public const int PackingRatio = 200;

    public const int RowBytes = 1024 * 1024;
    public const int Columns = 1000;
    public const int TimetableRows = 3_000_000;
    public const int TimetableDates = 10_000_000;
    public const int ProblemsListed = 1000;

    /// <summary>The longest run. Moscow to Pyongyang took nine days.</summary>
    public const int RunDays = 14;

    public const double Km = 100_000;

    // Far enough from the ends of every time type, nanoseconds in 64 bits included, that no arithmetic overflows.
    public const int FirstYear = 1900;
    public const int LastYear = 2199;
}
