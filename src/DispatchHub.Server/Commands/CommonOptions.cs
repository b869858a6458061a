using System.CommandLine;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Commands;

/// <summary>The options that several commands have.</summary>
internal static class CommonOptions
{
    public static Option<string> Railway() => Path("--railway", "DIR", "The railway folder.");

    public static Option<string> Data(string description = "The data folder. A server may be using it.") =>
        Path("--data", "DIR", description);

    public static Option<string> Path(string flag, string kind, string description)
    {
        var option = new Option<string>(flag) { HelpName = kind, Description = description, Required = true };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [var path] && string.IsNullOrWhiteSpace(path.Value))
                given.AddError($"{flag}: {path.Value.Quoted()} is not a path.");
        });
        return option;
    }
}
