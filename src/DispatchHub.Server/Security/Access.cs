using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security;

/// <summary>The authorization policies. Every route names one.</summary>
internal static class Access
{
    /// <summary>Look at pages, results and reports.</summary>
    public const string View = nameof(View);

    /// <summary>Send events. Which kinds, and as whom, is checked for each event.</summary>
    public const string Send = nameof(Send);

    /// <summary>Act as a dispatcher.</summary>
    public const string Dispatch = nameof(Dispatch);

    /// <summary>Rule on disputes.</summary>
    public const string Rule = nameof(Rule);

    /// <summary>Load timetables and run the system.</summary>
    public const string Administer = nameof(Administer);

    public static IReadOnlyList<string> Policies { get; } = [View, Send, Dispatch, Rule, Administer];

    public static bool May(this Credential credential, string policy) => policy switch
    {
        View => credential.Role >= Role.Viewer,
        Send => credential.Kind is CredentialKind.Device || credential.Role >= Role.Dispatcher,
        Dispatch => credential.Role >= Role.Dispatcher,
        Rule => credential.Role >= Role.Manager,
        Administer => credential.Role >= Role.Admin,
        _ => false,
    };

    /// <summary>As the commands and the API spell it.</summary>
    public static string Word(this Role role) => role.ToString().ToLowerInvariant();

    public static string Word(this CredentialKind kind) => kind.ToString().ToLowerInvariant();

    public static Role? RoleOf(string word) =>
        Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(role => word.Equals(role.ToString(), StringComparison.OrdinalIgnoreCase));
}
