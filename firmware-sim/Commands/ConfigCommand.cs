using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using FirmwareSim.Modbus;

namespace FirmwareSim.Commands;

/// <summary><c>config</c>: the file for <c>serve --config</c> that matches a <c>feed</c> with the same flags.</summary>
internal static class ConfigCommand
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Command Build()
    {
        var link = new LinkFlags();
        var railway = Flags.Text("--railway", "DIR", "With Modbus: the railway folder, whose circuits and signals are mapped to bits.");
        var train = Flags.Text("--train", "NUMBER", "With nmea: the train that carries the receiver.");
        var command = new Command("config", "Print the hub's side of a serial, Modbus or NMEA feed, for serve --config.")
        {
            railway, train,
        };
        foreach (var flag in link.Place)
            command.Add(flag);
        command.SetAction(parsed =>
        {
            var (via, entry) = (parsed.GetRequiredValue(link.Via), link.OtherEnd(parsed));
            string Needed(Option<string> flag) => parsed.GetValue(flag) ?? throw new BadInputException(flag.Name, $"{via} needs it.");

            if (via is "mqtt" or "http" or "grpc")
                throw new BadInputException(
                    "--via", $"The hub needs no configuration for {via}. Choose serial, modbus-tcp, modbus-rtu or nmea.");
            if (via == "nmea")
                entry["train"] = Needed(train);
            else if (via != "serial")
                entry["units"] = Plcs(RailwayFolder.Load(Needed(railway))).Map();
            parsed.InvocationConfiguration.Output.WriteLine(new JsonObject { ["links"] = new JsonArray(entry) }.ToJsonString(Readable));
        });
        return command;
    }

    public static PlcBank Plcs(Railway railway) => new PlcBank(railway) is { Count: > 0 and <= PlcBank.MostUnits } plcs
        ? plcs
        : throw new BadInputException("--railway", $"Modbus needs a railway with circuits, at no more than {PlcBank.MostUnits} stations.");
}
