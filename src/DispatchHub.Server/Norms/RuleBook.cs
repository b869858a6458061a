using System.Reflection;
using DispatchHub.Formats.Text;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Server.Norms;

/// <summary>Every function that is declared a rule. The command, the API and the page all read this one list.</summary>
internal static class RuleBook
{
    public static IReadOnlyList<Rule> Rules { get; } =
    [
        .. typeof(RuleAttribute).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(method => method.IsDefined(typeof(RuleAttribute)))
            .Select(method => new Rule(method))
            .OrderBy(rule => rule.Id, StringComparer.Ordinal),
    ];

    public static Rule? Find(string id) => Rules.FirstOrDefault(rule => rule.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    public static string WhyNotFound(string id, string wayToList) =>
        $"There is no rule {id.Quoted()}.{Suggestion.For(id, Rules.Select(rule => rule.Id))} {wayToList} names the rules.";
}
