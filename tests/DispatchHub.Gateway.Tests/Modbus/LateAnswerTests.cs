using System.IO.Pipelines;
using DispatchHub.Gateway.Modbus;
using Microsoft.Extensions.Time.Testing;
using Moq;

namespace DispatchHub.Gateway.Tests.Modbus;

/// <summary>The field fault on a stopped clock, where the count of timeouts cannot depend on how busy the machine is.</summary>
public sealed class LateAnswerTests
{
    private static readonly Query First = new(1, Function.HoldingRegisters, 0, 1);
    private static readonly Query Tenth = First with { Start = 10 };

    [Fact]
    public async Task One_slow_answer_costs_one_timeout_and_register_10_never_reads_111()
    {
        var (clock, toUnit, fromUnit, dropped) = (new FakeTimeProvider(), new Pipe(), new Pipe(), 0);
        var line = new Mock<Stream>();
        line.Setup(wire => wire.ReadAsync(It.IsAny<Memory<byte>>(), It.IsAny<CancellationToken>()))
            .Returns((Memory<byte> bytes, CancellationToken cancellation) => fromUnit.Reader.AsStream().ReadAsync(bytes, cancellation));
        line.Setup(wire => wire.WriteAsync(It.IsAny<ReadOnlyMemory<byte>>(), It.IsAny<CancellationToken>()))
            .Returns((ReadOnlyMemory<byte> bytes, CancellationToken cancellation) => toUnit.Writer.AsStream().WriteAsync(bytes, cancellation));
        var bus = new Bus(line.Object, new RtuFraming(), TimeSpan.FromMilliseconds(500), TimeSpan.Zero, clock, () => dropped++);

        var slow = bus.AskAsync(First, Cancellation);
        await AnswerAsync(await QueryAsync());
        await QueryAsync();
        await Eventually.True(() =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(100));
            return slow.IsCompleted;
        });

        var next = bus.AskAsync(Tenth, Cancellation);
        var echo = await QueryAsync();
        await AnswerAsync([.. Register(111), .. echo]);
        await QueryAsync();
        await AnswerAsync(Register(222));

        Assert.Null(await slow);
        Assert.Equal([0, 222], (await next)!.Data);
        Assert.Equal(1, dropped);

        async Task AnswerAsync(byte[] bytes) => await fromUnit.Writer.WriteAsync(bytes, Cancellation);

        async Task<byte[]> QueryAsync()
        {
            var query = new byte[8];
            await toUnit.Reader.AsStream().ReadExactlyAsync(query, Cancellation);
            return query;
        }
    }

    private static byte[] Register(byte value) => [1, 3, 2, 0, value, .. BitConverter.GetBytes(RtuFraming.Crc([1, 3, 2, 0, value]))];
}
