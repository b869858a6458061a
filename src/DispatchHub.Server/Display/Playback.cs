using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Display;

/// <summary>The snapshots that the two streams would have given.</summary>
internal sealed record PastPicture(Frame Graph, Frame Desk);

/// <summary>A line as it was at a past moment.</summary>
internal sealed class Playback(SceneReader scenes, IOutlookSource? outlooks = null) : IDisposable
{
    // Each picture folds three days of events afresh, so dragging on many screens must not crowd out the live graph.
    private readonly SemaphoreSlim turn = new(1);

    public async Task<Results<Ok<PastPicture>, ProblemHttpResult>> ShowAsync(string? line, string? at, CancellationToken cancellation)
    {
        if (scenes.FindLine(line) is not { } known)
            return TypedResults.Problem(scenes.WhyNoLine(line), statusCode: StatusCodes.Status404NotFound);
        if (IsoTime.Parse(at ?? "") is not { } time)
            throw new BadInputException("at", "must be a time with its offset, such as 2026-05-04T07:30:00Z.");

        await turn.WaitAsync(cancellation);
        try
        {
            var (scene, picture) = await scenes.ReadAsOfAsync(time, cancellation);
            var map = LineMap.Of(scene.Railway, known.Line.Id) ?? known;
            var desk = await Desk.OfAsync(scene, outlooks, silent: [], cancellation);
            var graph = new LineSheet(map).Draw(new(before: null, scene), new(picture));
            return TypedResults.Ok(new PastPicture(graph.ToFrame(0, snapshot: true), desk.For(map).ToFrame(0, snapshot: true)));
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}
