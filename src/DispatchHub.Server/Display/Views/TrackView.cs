using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Server.Display.Views;

/// <summary>The state of a line's equipment: one letter for each item, in the layout's order, with <c>?</c> for unknown.</summary>
/// <param name="Circuits"><c>o</c> is occupied, and <c>c</c> clear.</param>
/// <param name="Signals"><c>r</c>, <c>y</c> or <c>g</c>.</param>
/// <param name="Trains">By circuit.</param>
internal sealed record TrackView(string Circuits, string Signals, IReadOnlyDictionary<string, RunId> Trains)
{
    public static TrackView Of(LineMap map, TrackPicture picture)
    {
        var trains = new Dictionary<string, RunId>();
        var circuits = new char[map.Circuits.Count];
        foreach (var (i, circuit) in map.Circuits.Index())
        {
            var state = picture.Circuit(circuit.Id);
            circuits[i] = state is null ? '?' : state.Occupied ? 'o' : 'c';
            if (state is { Occupied: true, Run: { } run })
                trains[circuit.Id] = run;
        }

        var signals = map.Signals
            .Select(signal => picture.Signal(signal.Id))
            .Select(state => state is null ? '?' : LetterOf(state.Aspect));
        return new(new(circuits), new([.. signals]), trains);
    }

    private static char LetterOf(Aspect aspect) => aspect switch { Aspect.Green => 'g', Aspect.Yellow => 'y', _ => 'r' };
}
