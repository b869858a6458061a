using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Server.Commands;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.Commands;

internal sealed class TokenCommand : ICliCommand
{
    private const int MostDays = 36_500;

    private readonly Option<Role> role = CredentialVerbs.RoleFlag(usual: Role.Viewer);
    private readonly Option<int?> days = new("--days") { HelpName = "N", Description = "How long it lasts. Default: until it is removed." };

    public Command Build() =>
        new CredentialVerbs(CredentialKind.Token).Build("Manage the tokens of programs and wall displays.", [role, days], Issue);

    private Issued Issue(ParseResult given, Credential token)
    {
        var secret = Secrets.NewSecret();
        var expires = given.GetValue(days) switch
        {
            null => (Instant?)null,
            > 0 and <= MostDays and var count => token.Added + Duration.FromDays(count),
            _ => throw new BadInputException(days.Name, $"must be from 1 to {MostDays}."),
        };
        var forDisplay = given.GetValue(role) is Role.Viewer ? ", and a wall display opens /sign-in#token=TOKEN" : "";
        return new(
            token with { Role = given.GetValue(role), Fingerprint = Secrets.FingerprintOf(secret), Expires = expires },
            secret,
            $"A program sends \"Authorization: Bearer TOKEN\"{forDisplay}. It is shown only now:");
    }
}
