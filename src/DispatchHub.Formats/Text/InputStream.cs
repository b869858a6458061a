namespace DispatchHub.Formats.Text;

/// <summary>A forward-only stream that can show its first bytes, tells its progress, and turns a bad archive into bad input.</summary>
internal sealed class InputStream(Stream inner, string name) : Stream
{
    private ReadOnlyMemory<byte> peeked;
    private long taken;

    public IProgress<double>? Progress { get; init; }

    /// <summary>What progress is measured against.</summary>
    public long Size { get; init; } = inner.CanSeek ? inner.Length : 0;

    /// <summary>Set where <c>inner</c> unpacks: how many packed bytes it has used.</summary>
    public Func<long>? PackedBytes { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => taken - peeked.Length; set => throw new NotSupportedException(); }

    /// <summary>Call it once, before the first read.</summary>
    public ReadOnlySpan<byte> Peek(int count = 4)
    {
        var start = new byte[count];
        peeked = start.AsMemory(0, ReadAtLeast(start, count, throwOnEndOfStream: false));
        return peeked.Span;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (peeked.IsEmpty)
            return Take(buffer);

        var count = Math.Min(buffer.Length, peeked.Length);
        peeked.Span[..count].CopyTo(buffer);
        peeked = peeked[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private int Take(Span<byte> buffer)
    {
        try
        {
            var count = inner.Read(buffer);
            taken += count;
            if (PackedBytes is not null && taken > Limits.FileBytes && taken / Limits.PackingRatio > PackedBytes())
                throw new BadInputException(
                    name, $"The file unpacks to over {Limits.PackingRatio} times its size. If it is sound, unpack it first.");
            if (Size > 0)
                Progress?.Report(Math.Min(1, (double)taken / Size));
            return count;
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(name, "The archive is damaged or cut short. Fetch or pack it again.");
        }
    }
}
