using System.IO.Pipelines;
using System.Threading.Channels;
using DispatchHub.Gateway.Modbus;
using Microsoft.Extensions.Time.Testing;
using Moq;

namespace DispatchHub.Gateway.Tests.Modbus;

/// <summary>Register 0 holds 111 and register 10 holds 222. The clock is stopped, so that a busy machine cannot add a timeout.</summary>
public sealed class LateAnswerTests
{
    private static readonly Query First = new(1, Function.HoldingRegisters, 0, 1);
    private static readonly Query Tenth = First with { Start = 10 };

    private readonly SteppedClock clock = new();
    private readonly Pipe toUnit = new();
    private readonly Pipe fromUnit = new();
    private readonly Bus bus;
    private int dropped;

    public LateAnswerTests()
    {
        var line = new Mock<Stream>();
        line.Setup(wire => wire.ReadAsync(It.IsAny<Memory<byte>>(), It.IsAny<CancellationToken>()))
            .Returns((Memory<byte> bytes, CancellationToken cancellation) => fromUnit.Reader.AsStream().ReadAsync(bytes, cancellation));
        line.Setup(wire => wire.WriteAsync(It.IsAny<ReadOnlyMemory<byte>>(), It.IsAny<CancellationToken>()))
            .Returns(
                (ReadOnlyMemory<byte> bytes, CancellationToken cancellation) => toUnit.Writer.AsStream().WriteAsync(bytes, cancellation));
        bus = new Bus(line.Object, new RtuFraming(), TimeSpan.FromMilliseconds(500), TimeSpan.Zero, clock, () => dropped++);
    }

    [Fact]
    public async Task One_slow_answer_costs_one_timeout_and_register_10_never_reads_111()
    {
        var slow = bus.AskAsync(First, Cancellation);
        await AnswerAsync(await QueryAsync());
        await QueryAsync();
        clock.TimeOut();
        Assert.Null(await slow);

        var next = bus.AskAsync(Tenth, Cancellation);
        await AnswerAsync([.. Register(111), .. await QueryAsync()]);
        await QueryAsync();
        await AnswerAsync(Register(222));

        Assert.Equal([0, 222], (await next)!.Data);
        Assert.Equal(1, dropped);
    }

    [Fact]
    public async Task From_a_unit_that_ignores_echoes_the_first_answer_after_a_silence_is_not_believed()
    {
        var next = bus.AskAsync(Tenth, Cancellation);
        await QueryAsync();
        clock.TimeOut();
        await QueryAsync();
        await AnswerAsync([.. Register(111), .. Register(222)]);

        await clock.WaitingAsync();
        clock.TimeOut();
        await QueryAsync();
        await AnswerAsync(Register(222));

        Assert.Equal([0, 222], (await next)!.Data);
    }

    private static byte[] Register(byte value) => [1, 3, 2, 0, value, .. BitConverter.GetBytes(RtuFraming.Crc([1, 3, 2, 0, value]))];

    private async Task AnswerAsync(byte[] bytes) => await fromUnit.Writer.WriteAsync(bytes, Cancellation);

    /// <summary>Gives the next query, once the bus is waiting for its answer.</summary>
    private async Task<byte[]> QueryAsync()
    {
        var query = new byte[8];
        await toUnit.Reader.AsStream().ReadExactlyAsync(query, Cancellation);
        await clock.WaitingAsync();
        return query;
    }

    /// <summary>Moves only when the bus has set a timer.</summary>
    private sealed class SteppedClock : FakeTimeProvider
    {
        private readonly Channel<bool> timers = Channel.CreateUnbounded<bool>();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            timers.Writer.TryWrite(true);
            return timer;
        }

        public async Task WaitingAsync() => await timers.Reader.ReadAsync(Cancellation);

        public void TimeOut() => Advance(TimeSpan.FromMilliseconds(500));
    }
}
