namespace DispatchHub.Planning.Indicators;

/// <summary>
/// The train-km and train-hours of some runs. A mean speed is always the sum of the one over the sum of the other, never a mean of
/// speeds; it is null where no time was spent.
/// </summary>
/// <param name="MovingHours">Between stations, with starting and braking.</param>
/// <param name="StartStopHours">The part of <paramref name="MovingHours"/> that went on starting and braking.</param>
/// <param name="IntermediateStopHours">Standing at intermediate stations.</param>
/// <param name="TechnicalStopHours">Standing at technical stations on the way.</param>
/// <param name="Stops">On the way: the origin and the destination are not among them.</param>
internal readonly record struct TrainWork(
    int Trains, double Km, double MovingHours, double StartStopHours, double IntermediateStopHours, double TechnicalStopHours, int Stops)
{
    /// <summary>From the first departure to the last arrival.</summary>
    public double Hours => MovingHours + IntermediateStopHours + TechnicalStopHours;

    /// <summary>Ходова: pure motion.</summary>
    public double? RunningSpeed => Over(MovingHours - StartStopHours);

    /// <summary>Технічна: with starting and braking.</summary>
    public double? TechnicalSpeed => Over(MovingHours);

    /// <summary>Дільнична: with stops at intermediate stations.</summary>
    public double? SectionalSpeed => Over(MovingHours + IntermediateStopHours);

    /// <summary>Маршрутна: with stops at technical stations too.</summary>
    public double? RouteSpeed => Over(Hours);

    public double? SpeedCoefficient => SectionalSpeed / TechnicalSpeed;

    public static TrainWork operator +(TrainWork a, TrainWork b) =>
        new(
            a.Trains + b.Trains,
            a.Km + b.Km,
            a.MovingHours + b.MovingHours,
            a.StartStopHours + b.StartStopHours,
            a.IntermediateStopHours + b.IntermediateStopHours,
            a.TechnicalStopHours + b.TechnicalStopHours,
            a.Stops + b.Stops);

    public static TrainWork Sum(IEnumerable<TrainWork> parts) => parts.Aggregate(default(TrainWork), (sum, part) => sum + part);

    private double? Over(double hours) => hours > 0 && Km > 0 ? Km / hours : null;
}
