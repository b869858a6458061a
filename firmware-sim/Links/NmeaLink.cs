using System.Globalization;
using System.Text;
using DispatchHub.Core.Events;

namespace FirmwareSim.Links;

/// <summary>A GPS receiver: an RMC and a GGA sentence for each fix. Nothing acknowledges them.</summary>
internal sealed class NmeaLink(Wire wire) : ILink
{
    private const double KmPerNauticalMile = 1.852;

    public static string Sentences(PositionFixed fix)
    {
        var utc = fix.Time.ToDateTimeUtc();
        var place = $"{Angle(fix.Location.Lat, "00", 'N', 'S')},{Angle(fix.Location.Lon, "000", 'E', 'W')}";
        return Sentence($"GPRMC,{utc:HHmmss.ff},A,{place},{fix.SpeedKmh / KmPerNauticalMile:F2},,{utc:ddMMyy},,,A")
            + Sentence($"GPGGA,{utc:HHmmss.ff},{place},1,09,0.9,250.0,M,30.0,M,,");
    }

    public async Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        foreach (var fix in events.OfType<PositionFixed>())
            await wire.WriteAsync(Encoding.ASCII.GetBytes(Sentences(fix)), cancellation);
        return events.Count;
    }

    public void Drop() => wire.Drop();

    public void Dispose() => Drop();

    private static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n";

    private static string Angle(double degrees, string digits, char positive, char negative)
    {
        // Rounded first, so that 59.999999 minutes carry into the degrees.
        var minutes = Math.Round(Math.Abs(degrees) * 60, 5);
        var whole = Math.Floor(minutes / 60).ToString(digits, CultureInfo.InvariantCulture);
        return $"{whole}{minutes % 60:00.00000},{(degrees < 0 ? negative : positive)}";
    }
}
