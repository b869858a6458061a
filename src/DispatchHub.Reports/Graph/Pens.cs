using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>The customary line for each kind of train.</summary>
internal static class Pens
{
    public static readonly Pen Passenger = new(Ink.Red, 0.9);
    public static readonly Pen PassengerNotDaily = Passenger with { Dashes = [5, 1.6] };
    public static readonly Pen Freight = new(Ink.Text, 0.55);
    public static readonly Pen PickUp = Freight with { Dashes = [5, 1.4, 0.8, 1.4] };
    public static readonly Pen Transfer = new(0x1560BD, 0.55);
    public static readonly Pen LightEngine = Freight with { Dashes = [2.6, 1.6] };
    public static readonly Pen Works = LightEngine with { Colour = Ink.Green };
    public static readonly Pen Unnumbered = new(Ink.Soft, 0.55);
    public static readonly Pen PassengerPlan = new(0xEDB9B9, 0.4);
    public static readonly Pen OtherPlan = new(0xB4BCC5, 0.4);

    public static Pen For(Run run) =>
        run.Category.CarriesPeople ? (run.RunsDaily ? Passenger : PassengerNotDaily)
        : run.Category == Category.PickUp ? PickUp
        : run.Category == Category.Transfer ? Transfer
        : run.Category == Category.LightEngine ? LightEngine
        : run.Category == Category.Works ? Works
        : Freight;

    public static Pen ForPlanOf(Run run) => run.Category.CarriesPeople ? PassengerPlan : OtherPlan;

    /// <summary>For a stretch across times that are not known.</summary>
    public static Pen Dotted(this Pen pen) => pen with { Dashes = [0.7, 1.3] };
}
