using System.Collections.Concurrent;
using DispatchHub.Core.Tracking;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;

namespace DispatchHub.Server.Display;

/// <summary>The track diagram of each line at one moment. Each is encoded once, by whoever asks for it first.</summary>
internal sealed class Diagrams(TrackPicture picture)
{
    private readonly ConcurrentDictionary<LineMap, byte[]> encoded = new();

    public byte[] Of(LineMap map) => encoded.GetOrAdd(map, line => Wire.Encode(TrackView.Of(line, picture)));
}
