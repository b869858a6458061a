using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Capacity;

/// <summary>How long a train that runs through holds each block of a stretch, in minutes from its first hold.</summary>
internal sealed record Stairway(Category Category, BlockHold[] Holds)
{
    public static Stairway Of(RailwayNorms norms, Stretch stretch, Category category)
    {
        var kmh = 60 * stretch.Km / Math.Max(0.1, norms.Running(stretch, category).Value);
        List<double> metres = [.. norms.BlocksKm(stretch).Select(km => km * 1000)];

        // A block is held from when the train nears the signal before it. That of the first stands a usual block away.
        double Approach(int block) => block == 0 ? Defaults.BlockKm * 1000 : metres[block - 1];
        BlockHold HoldOf(double length, int block)
        {
            var begin = RunningNorms.Run(metres.Take(block).Sum() - Approach(block) + Approach(0), kmh);
            return new(begin, begin + HeadwayNorms.Hold(Approach(block), length, norms.Of(Parameters.Length, category).Value, kmh));
        }

        return new(category, [.. metres.Select(HoldOf)]);
    }

    /// <summary>How soon after this train another may begin its holds.</summary>
    public double HeadwayFor(Stairway follower) => HeadwayNorms.BlockingTime(Holds, follower.Holds).HeadwayMin;
}
