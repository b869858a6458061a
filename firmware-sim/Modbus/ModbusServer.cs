using System.Buffers.Binary;
using System.Net.Sockets;
using FirmwareSim.Links;

namespace FirmwareSim.Modbus;

/// <summary>Answers a master's reads on a wire, in TCP or RTU framing.</summary>
/// <param name="drops">The share of reads after which the link is dropped in place of an answer.</param>
internal sealed class ModbusServer(PlcBank bank, Wire wire, bool rtu, double drops)
{
    private readonly Random dice = Dice.For(0, "modbus");

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var reply = rtu ? await AnswerRtuAsync(cancellation) : await AnswerTcpAsync(cancellation);
                if (dice.Chance(drops))
                    wire.Drop();
                else if (reply is not null)
                    await wire.WriteAsync(reply, cancellation);
            }
            catch (Exception broken) when (broken is IOException or SocketException or UnauthorizedAccessException)
            {
                wire.Drop();
                await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
            }
        }
    }

    /// <summary>Every read is eight bytes, so after noise a window slides along until its CRC fits.</summary>
    private async Task<byte[]?> AnswerRtuAsync(CancellationToken cancellation)
    {
        var request = await ReadAsync(8, cancellation);
        while (!WithCrc(request[..6]).SequenceEqual(request))
            request = [.. request[1..], await wire.ReadAsync(cancellation)];
        return Answer(request) is { } reply ? WithCrc([request[0], .. reply]) : null;
    }

    private async Task<byte[]?> AnswerTcpAsync(CancellationToken cancellation)
    {
        const byte noAnswerFromUnit = 0x0B;
        var header = await ReadAsync(6, cancellation);
        if (header is not [_, _, 0, 0, 0, >= 6 and var length])
            throw new IOException("Not a Modbus TCP request.");
        var request = await ReadAsync(length, cancellation);
        var reply = Answer(request) ?? [(byte)(request[1] | 0x80), noAnswerFromUnit];
        return [.. header[..5], (byte)(reply.Length + 1), request[0], .. reply];
    }

    private byte[]? Answer(ReadOnlySpan<byte> request) =>
        bank.Answer(
            request[0], request[1], BinaryPrimitives.ReadUInt16BigEndian(request[2..]), BinaryPrimitives.ReadUInt16BigEndian(request[4..]));

    private async Task<byte[]> ReadAsync(int count, CancellationToken cancellation)
    {
        var bytes = new byte[count];
        for (var i = 0; i < count; i++)
            bytes[i] = await wire.ReadAsync(cancellation);
        return bytes;
    }

    private static byte[] WithCrc(byte[] frame)
    {
        var crc = 0xFFFF;
        foreach (var value in frame)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
        }

        return [.. frame, (byte)crc, (byte)(crc >> 8)];
    }
}
