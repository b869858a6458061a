namespace DispatchHub.Gateway.Tests.Support;

/// <summary>Units 1 and 2 of a pymodbus server, each with 100 of everything.</summary>
internal sealed class Plc : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private const string Script = """
        import sys, threading, time
        from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
        from pymodbus.server import StartTcpServer
        from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

        delays = {}

        class Unit(ModbusSlaveContext):
            def getValues(self, function, address, count=1):
                time.sleep(delays.pop(address, 0) / 1000)
                return super().getValues(function, address, count)

        def obey():
            for line in sys.stdin:
                order, *numbers = line.split()
                numbers = [int(number) for number in numbers]
                if order == "set":
                    units[numbers[0]].setValues(numbers[1], numbers[2], numbers[3:])
                else:
                    delays[numbers[0]] = numbers[1]
                print("done", flush=True)

        tables = lambda: {name: ModbusSequentialDataBlock(0, [0] * 100) for name in ("di", "co", "hr", "ir")}
        units = {1: Unit(zero_mode=True, **tables()), 2: Unit(zero_mode=True, **tables())}
        threading.Thread(target=obey, daemon=True).start()
        StartTcpServer(
            context=ModbusServerContext(slaves=units, single=False), address=("127.0.0.1", int(sys.argv[1])), allow_reuse_address=True,
            framer=ModbusRtuFramer if sys.argv[2] == "rtu" else ModbusSocketFramer, ignore_missing_slaves=True)
        """;

    private readonly ChildProcess process;
    private int orders;

    private Plc(string framing, int port) => (Port, process) = (port, new ChildProcess(Python, ["-c", Script, $"{port}", framing]));

    public int Port { get; }

    /// <param name="framing"><c>rtu</c> or <c>tcp</c>; either way on a TCP port.</param>
    public static async Task<Plc> StartAsync(string framing, int? port = null)
    {
        Assert.SkipUnless(Directory.Exists("/usr/lib/python3/dist-packages/pymodbus"), "Needs Debian's python3-pymodbus.");
        var plc = new Plc(framing, port ?? Loopback.FreePort());
        await Loopback.Listening(plc.Port);
        return plc;
    }

    public Task SetAsync(int unit, Gateway.Modbus.Function table, int address, params int[] values) =>
        OrderAsync($"set {unit} {(int)table} {address} {string.Join(' ', values)}");

    /// <summary>Holds up the next answer to a read from this address, and all behind it.</summary>
    public Task DelayOnceAsync(int address, int milliseconds) => OrderAsync($"delay {address} {milliseconds}");

    public void Dispose() => process.Dispose();

    private async Task OrderAsync(string order)
    {
        orders++;
        await process.Input.WriteLineAsync(order);
        await Eventually.True(() => process.Output.Count('\n') == orders);
    }
}
