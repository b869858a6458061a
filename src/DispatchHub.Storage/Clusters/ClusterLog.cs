using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace DispatchHub.Storage.Clusters;

/// <summary>An area's replicated log: one JetStream stream. Positions count its messages from 1, with no gap.</summary>
internal sealed class ClusterLog : IAsyncDisposable
{
    private readonly NatsConnection connection;
    private readonly NatsJSContext jetStream;
    private INatsJSStream? stream;

    public ClusterLog(ClusterAddress address)
    {
        (Address, Calls, connection) = (address, new(address), new(address.Options()));
        jetStream = new(connection);
    }

    public ClusterAddress Address { get; }

    public NatsCalls Calls { get; }

    public bool IsConnected => connection.ConnectionState is NatsConnectionState.Open;

    private string Subject => $"dispatchhub.{Address.Stream}";

    /// <summary>Makes the stream if there is none, and gives its end. The servers may be starting too, so it waits longer.</summary>
    public async Task<long> OpenAsync(CancellationToken cancellation)
    {
        stream = await Calls.PatientlyAsync(FindOrMakeAsync, 3 * NatsCalls.Patience, cancellation);
        if (stream.Info.Config is not { Retention: StreamConfigRetention.Limits, Subjects: { } subjects } || !subjects.Contains(Subject))
            throw Calls.Fault("that stream is another program's. Give another name as --nats-stream.");
        return (long)stream.Info.State.LastSeq;
    }

    /// <summary>The last position, on the word of the stream's leader.</summary>
    public async Task<long> EndAsync(CancellationToken cancellation)
    {
        stream = await Calls.OnceAsync(limit => jetStream.GetStreamAsync(Address.Stream, cancellationToken: limit), cancellation);
        return stream.Info.Cluster is { Leader: null or "" }
            ? throw Calls.Fault("the stream has no leader. Check that most of its servers run.")
            : (long)stream.Info.State.LastSeq;
    }

    /// <summary>Gives the record's place once a majority of the replicas has it. After a failure it may be there all the same.</summary>
    public async Task<Bookmark> AppendAsync(LogRecord record, CancellationToken cancellation)
    {
        var pieces = RecordCodec.Encode(record).Chunk(LogMessage.PieceBytes).ToList();
        List<long> earlier = [];
        foreach (var piece in pieces.SkipLast(1))
            earlier.Add(await PublishAsync(LogMessage.Lay(piece, earlier: null), cancellation));
        var last = LogMessage.Lay(pieces[^1], earlier);
        return new LogMessage(await PublishAsync(last, cancellation), last).Bookmark;
    }

    /// <summary>The record that ends with a message; null for an earlier piece.</summary>
    public async Task<LogRecord?> RecordOfAsync(LogMessage message, CancellationToken cancellation)
    {
        if (!message.EndsRecord)
            return null;
        using var whole = new MemoryStream();
        foreach (var position in message.EarlierPieces)
            whole.Write((await MessageAtAsync(position, cancellation)).Piece);
        whole.Write(message.Piece);
        return RecordCodec.Decode(whole.ToArray());
    }

    /// <summary>The hub keeps its own bookmark, so the servers need remember nothing of it: a reading that fails is begun anew.</summary>
    public async Task<LogReading> ReadAfterAsync(Bookmark bookmark, CancellationToken cancellation)
    {
        if (bookmark.Position > await EndAsync(cancellation)
            || (bookmark.Position > 0 && (await MessageAtAsync(bookmark.Position, cancellation)).Bookmark != bookmark))
        {
            throw Calls.NotTheSameLog();
        }

        var config = new ConsumerConfig
        {
            Name = $"hub-{Guid.NewGuid():N}",
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartSequence,
            OptStartSeq = (ulong)bookmark.Position + 1,
            AckPolicy = ConsumerConfigAckPolicy.None,
            InactiveThreshold = NatsCalls.Patience,
            MemStorage = true,
            NumReplicas = 1,
        };
        var consumer = await Calls.OnceAsync(limit => jetStream.CreateOrUpdateConsumerAsync(Address.Stream, config, limit), cancellation);
        return new(consumer, bookmark.Position, Calls);
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private async ValueTask<INatsJSStream> FindOrMakeAsync(CancellationToken cancellation)
    {
        try
        {
            return await jetStream.GetStreamAsync(Address.Stream, cancellationToken: cancellation);
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NatsCalls.NoSuchStream)
        {
            var config = new StreamConfig(Address.Stream, [Subject])
            {
                Storage = StreamConfigStorage.File,
                NumReplicas = Address.Replicas,
                Discard = StreamConfigDiscard.New,
                DuplicateWindow = 3 * NatsCalls.Patience,
                DenyDelete = true,
                DenyPurge = true,
            };
            return await jetStream.CreateStreamAsync(config, cancellation);
        }
    }

    /// <summary>Every try has the same id, so the stream keeps one of them.</summary>
    private Task<long> PublishAsync(byte[] data, CancellationToken cancellation)
    {
        var options = new NatsJSPubOpts { MsgId = $"{Guid.NewGuid():N}" };
        return Calls.PatientlyAsync(TryAsync, NatsCalls.Patience, cancellation);

        async ValueTask<long> TryAsync(CancellationToken limit)
        {
            var ack = await jetStream.PublishAsync(Subject, data, opts: options, cancellationToken: limit);
            if (ack.Error is { } refusal)
                throw new NatsJSApiException(refusal);
            return ack.Seq > 0 ? (long)ack.Seq : throw new NatsException("an earlier try is still on its way");
        }
    }

    private async Task<LogMessage> MessageAtAsync(long position, CancellationToken cancellation)
    {
        var found = await Calls.OnceAsync(limit => stream!.GetAsync(new() { Seq = (ulong)position }, limit), cancellation);
        return new(position, found.Message.Data.ToArray());
    }
}
