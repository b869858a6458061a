using System.CommandLine;
using System.Numerics;

namespace FirmwareSim.Commands;

internal static class Flags
{
    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    /// <summary>A number within bounds. With no default it reads as zero when it is left out.</summary>
    public static Option<T> Number<T>(string name, T least, T most, string description, T? byDefault = null)
        where T : struct, INumber<T>
    {
        var option = new Option<T>(name)
        {
            HelpName = "N",
            Description = description,
            CustomParser = result =>
            {
                if (!T.TryParse(result.Tokens[0].Value, null, out var value) || !(value >= least && value <= most))
                    result.AddError($"{name} takes a number from {least} to {most}, not \"{result.Tokens[0].Value}\".");
                return value;
            },
        };
        if (byDefault is { } given)
            option.DefaultValueFactory = _ => given;
        return option;
    }
}
