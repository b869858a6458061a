using System.CommandLine;
using DispatchHub.Core.Events;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Nmea;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Field;

/// <summary><c>import nmea</c></summary>
internal static class NmeaImport
{
    public static Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "A receiver's log, plain or gzipped." };
        var train = new Option<string>("--train") { Required = true, HelpName = "N", Description = "The train that carried the receiver." };
        var folder = new Option<string>("--out") { Required = true, HelpName = "DIR", Description = "Where to write events.jsonl." };
        var year = new Option<int?>("--year") { Description = "About when it was recorded, to mend dates that are 1,024 weeks early." };
        var command = new Command("nmea", "Turn a GPS receiver's NMEA 0183 log into position events.") { file, train, folder, year };
        command.SetAction(arguments =>
        {
            if (arguments.GetValue(year) is < 1980 or > Limits.LastYear)
                throw new BadInputException("--year", $"Give a year from 1980 to {Limits.LastYear}.");
            var around = arguments.GetValue(year) is { } given ? Instant.FromUtc(given, 7, 1, 0, 0) : (Instant?)null;
            var summary = Import(
                arguments.GetRequiredValue(file), arguments.GetRequiredValue(train).Trim(), arguments.GetRequiredValue(folder), around);
            arguments.InvocationConfiguration.Output.WriteLine(summary);
            return ExitCode.Done;
        });
        return command;
    }

    private static string Import(string file, string train, string folder, Instant? around)
    {
        var device = $"gps-{train}";
        if (EventCodec.Deliver(new Sentence.Fix(NodaConstants.UnixEpoch, default, null).ToEvent(device, 1, train)).Reason is { } reason)
            throw new BadInputException("--train", reason);

        List<PositionFixed> fixes = [];
        var (noFix, damaged) = (0, 0);
        using var log = InputFile.Open(file);
        foreach (var sentence in NmeaLog.Read(log))
        {
            noFix += sentence is Sentence.NoFix ? 1 : 0;
            damaged += sentence is Sentence.Damaged ? 1 : 0;
            if (sentence is Sentence.Fix fix)
                fixes.Add((around is { } known ? fix.InEraOf(known, Sentence.Fix.Era / 2) : fix).ToEvent(device, fixes.Count + 1, train));
        }

        var skipped = $"{noFix} with no fix, {damaged} damaged";
        if (fixes.Count == 0)
            throw new BadInputException(file, $"It has no valid RMC sentence ({skipped}). Set the receiver to send RMC.");

        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "events.jsonl");
        EventsFile.Write(path, fixes);
        var (first, last) = (fixes.Min(fix => fix.Time), fixes.Max(fix => fix.Time));
        return $"Wrote {fixes.Count} positions, from {first} to {last}, to {path}. Sentences left out: {skipped}.";
    }
}
