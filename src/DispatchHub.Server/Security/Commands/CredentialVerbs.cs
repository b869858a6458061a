using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Credentials;
using NodaTime.Text;

namespace DispatchHub.Server.Security.Commands;

/// <summary>A credential to store, the secret to show once, and a line on how to use it.</summary>
internal sealed record Issued(Credential Credential, string? Secret, string Advice);

/// <summary><c>add</c>, <c>list</c> and <c>remove</c> for one kind of credential. A running server sees each change at once.</summary>
internal sealed class CredentialVerbs(CredentialKind kind)
{
    private readonly Option<string> data = CommonOptions.Data();
    private readonly Argument<string> name = new("NAME");

    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Replace the one of this name, which ends its sessions and connections.",
    };

    public static Option<Role> RoleFlag(Role? usual = null)
    {
        var words = Enum.GetValues<Role>().Select(Access.Word).ToList();
        var flag = new Option<Role>("--role")
        {
            HelpName = string.Join('|', words),
            Description = "Each may do all that those before it may.",
            Required = usual is null,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = given =>
            {
                var role = Access.RoleOf(given.Tokens[0].Value);
                if (role is null)
                    given.AddError($"--role: {given.Tokens[0].Value.Quoted()} is no role. Give one of {string.Join(", ", words)}.");
                return role.GetValueOrDefault();
            },
        };
        if (usual is { } role)
            flag.DefaultValueFactory = _ => role;
        return flag;
    }

    /// <param name="issue">Fills in the new credential from the flags of <c>add</c>.</param>
    public Command Build(string description, IEnumerable<Option> flags, Func<ParseResult, Credential, Issued> issue)
    {
        var add = new Command("add", $"Add a {kind.Word()}. Its secret is printed once, alone on standard output.") { name, data, replace };
        foreach (var flag in flags)
            add.Add(flag);
        add.SetAction((given, cancellation) => AddAsync(given, issue, cancellation));

        var list = new Command("list", $"List every {kind.Word()}.") { data };
        list.SetAction(List);

        var remove = new Command("remove", $"Remove a {kind.Word()}, and end its sessions and connections.") { name, data };
        remove.SetAction(RemoveAsync);
        return new(kind.Word(), description) { add, list, remove };
    }

    private static string[] Row(Credential each) =>
    [
        each.Name,
        each.Role?.Word() ?? (each.SpeaksFor.Count > 0 ? "edge" : "device"),
        each.Fingerprint?.Split(':')[0] ?? "password",
        Day(each.Added),
        each.Expires is { } end ? Day(end) : "never",
        $"{Listed("for", each.SpeaksFor)}{Listed("only", each.Only)}",
    ];

    private static string Listed(string word, IReadOnlyList<string> names) =>
        names.Count == 0 ? "" : $"{word}: {string.Join(' ', names)}  ";

    private static string Day(Instant time) => LocalDatePattern.Iso.Format(time.InUtc().Date);

    private async Task AddAsync(ParseResult given, Func<ParseResult, Credential, Issued> issue, CancellationToken cancellation)
    {
        var (called, folder) = (given.GetRequiredValue(name), given.GetRequiredValue(data));
        if (Secrets.WhyNoName(called) is { } why)
            throw new BadInputException(called.Quoted(), why);

        var (credential, secret, advice) = issue(given, new(called, kind, TimeProvider.System.Now()));
        var isNewFolder = !Directory.Exists(folder);
        using var store = MemberFolder.Credentials(folder);
        await store.ChangeAsync(roster => Added(roster, credential, given.GetValue(replace)), cancellation);

        var (output, errors) = (given.InvocationConfiguration.Output, given.InvocationConfiguration.Error);
        if (isNewFolder)
            await errors.WriteLineAsync($"Made the data folder {folder}. Give the same one to serve.");
        await errors.WriteLineAsync($"Added the {kind.Word()} {called.Quoted()}. {advice}");
        if (secret is not null)
            await output.WriteLineAsync(secret);
    }

    private Roster Added(Roster roster, Credential credential, bool mayReplace)
    {
        if (roster.Named(credential.Name) is { } taken && (taken.Kind != kind || !mayReplace))
        {
            var wayOut = taken.Kind == kind ? "Add --replace to issue it anew." : "Give another name.";
            throw new BadInputException(credential.Name.Quoted(), $"is the name of a {taken.Kind.Word()} already. {wayOut}");
        }

        roster = roster.Without(credential.Name);
        return credential.Fingerprint is { } print && roster.WithFingerprint(print) is { } owner
            ? throw new BadInputException("--certificate", $"is that of {owner.Name.Quoted()} already. Each device needs its own.")
            : roster.With(credential);
    }

    private void List(ParseResult given)
    {
        using var store = Existing(given);
        string[][] rows =
            [["NAME", "ROLE", "PROOF", "ADDED", "EXPIRES", ""], .. store.Read().All.Where(each => each.Kind == kind).Select(Row)];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length) + 2).ToList();
        foreach (var row in rows)
            given.InvocationConfiguration.Output.WriteLine(string.Concat(row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }

    private async Task RemoveAsync(ParseResult given, CancellationToken cancellation)
    {
        var called = given.GetRequiredValue(name);
        using var store = Existing(given);
        await store.ChangeAsync(
            roster => roster.Named(called)?.Kind == kind ? roster.Without(called) : throw Unknown(roster), cancellation);
        await given.InvocationConfiguration.Error.WriteLineAsync($"Removed the {kind.Word()} {called.Quoted()}.");

        BadInputException Unknown(Roster roster)
        {
            var names = roster.All.Where(each => each.Kind == kind).Select(each => each.Name);
            return new(called.Quoted(), $"is no {kind.Word()}.{Suggestion.For(called, names, $"See \"dispatchhub {kind.Word()} list\".")}");
        }
    }

    private ICredentialStore Existing(ParseResult given) =>
        given.GetRequiredValue(data) is var folder && File.Exists(Path.Combine(folder, CredentialFile.Name))
            ? MemberFolder.Credentials(folder)
            : throw new BadInputException(folder, "has no credentials. Give the folder that serve is given as --data.");
}
