using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Server.Commands;
using DispatchHub.Storage.Credentials;
using Spectre.Console;

namespace DispatchHub.Server.Security.Commands;

internal sealed class UserCommand : ICliCommand
{
    private readonly Option<Role> role = CredentialVerbs.RoleFlag();

    private readonly Option<bool> fromInput = new("--password-stdin")
    {
        Description = "Read the password from standard input. Otherwise one is made up.",
    };

    public Command Build() => new CredentialVerbs(CredentialKind.User).Build("Manage people's accounts.", [role, fromInput], Issue);

    private static string ReadPassword()
    {
        if (Console.IsInputRedirected)
            return Console.In.ReadLine() ?? "";

        var terminal = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        var password = terminal.Prompt(new TextPrompt<string>("Password:").Secret());
        return password == terminal.Prompt(new TextPrompt<string>("Again:").Secret())
            ? password
            : throw new BadInputException("password", "was not typed the same twice.");
    }

    private Issued Issue(ParseResult given, Credential user)
    {
        var madeUp = given.GetValue(fromInput) ? null : Secrets.NewPassword();
        return new(
            user with { Role = given.GetValue(role), PasswordHash = Secrets.HashOf(madeUp ?? ReadPassword()) },
            madeUp,
            madeUp is null ? "They can sign in now." : "They can change this password once they have signed in:");
    }
}
