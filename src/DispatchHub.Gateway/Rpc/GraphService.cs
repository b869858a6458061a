using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Health;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace DispatchHub.Gateway.Rpc;

/// <summary>Where the gRPC watch gets its accounts.</summary>
internal interface IAccountFeed
{
    Railway Railway { get; }

    /// <summary>The accounts of one date, or of the open ones: at once, and again whenever they may have changed.</summary>
    IAsyncEnumerable<IReadOnlyList<DayAccount>> WatchAsync(LocalDate? date, CancellationToken cancellation);
}

/// <summary>The executed graph for other systems. It pulls from the feed, so a reader that stalls costs no memory.</summary>
internal sealed class GraphService(IAccountFeed feed, LinkBoard links, IHostApplicationLifetime host) : V1.Graph.GraphBase
{
    public override Task Watch(V1.WatchRequest request, IServerStreamWriter<V1.GraphUpdate> responseStream, ServerCallContext context)
    {
        var date = request.Date is "" ? (LocalDate?)null
            : Written.Date(request.Date) ?? throw Refusal(StatusCode.InvalidArgument, $"{request.Date.Quoted()} is not YYYY-MM-DD.");
        if (request.Line is not "" && feed.Railway.FindLine(request.Line) is null)
        {
            var guess = Suggestion.For(request.Line, feed.Railway.Lines.Select(line => line.Id));
            throw Refusal(StatusCode.NotFound, $"There is no line {request.Line.Quoted()}.{guess}");
        }

        return RpcHosting.ServeAsync(context, RpcHosting.LinkOf(links), host, async cancellation =>
        {
            var view = new GraphView(request.Line is "" ? null : request.Line);
            await foreach (var accounts in feed.WatchAsync(date, cancellation))
            {
                foreach (var update in view.Updates(accounts))
                    await responseStream.WriteAsync(update, cancellation);
            }
        });
    }

    private static RpcException Refusal(StatusCode code, string why) => new(new Status(code, why));
}
