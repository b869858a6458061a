using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Gateway.Nmea;

/// <summary>What one NMEA 0183 sentence comes to.</summary>
internal abstract record Sentence
{
    /// <summary>Sound, and of a type that is not used.</summary>
    public sealed record Other : Sentence;

    /// <summary>An RMC with status V: the receiver has no fix, whatever position it shows.</summary>
    public sealed record NoFix : Sentence;

    /// <summary>Cut short, too long, failing its checksum, or an RMC with a field that cannot be read.</summary>
    public sealed record Damaged : Sentence;

    public sealed record Fix(Instant Time, GeoPoint Location, double? SpeedKmh) : Sentence
    {
        /// <summary>GPS counts weeks in ten bits, so an old receiver's dates are whole such eras behind.</summary>
        public static readonly Duration Era = Duration.FromDays(1024 * 7);

        /// <summary>Moved forward by whole eras if that brings it within <paramref name="reach"/> of a time known otherwise.</summary>
        public Fix InEraOf(Instant known, Duration reach)
        {
            var eras = Math.Round((known - Time) / Era);
            var moved = Time + (Era * eras);
            return eras > 0 && moved >= known - reach && moved <= known + reach ? this with { Time = moved } : this;
        }

        public PositionFixed ToEvent(string device, long seq, string train) =>
            new(new EventId(device, seq, Time), train, Location, SpeedKmh);
    }
}
