using System.Xml.Linq;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>The elements of one kind, by their ids.</summary>
internal sealed class RailMlIndex(string kind, IEnumerable<XElement> elements, Problems problems)
{
    private readonly ILookup<string?, XElement> byId = elements.ToLookup(element => element.Text("id"));
    private readonly HashSet<string> missed = [];

    public IEnumerable<XElement> All => byId.SelectMany(alike => alike);

    /// <summary>What an attribute refers to. Null where it is absent; also where it refers to nothing, which is a problem.</summary>
    public XElement? Follow(XElement? from, string attribute)
    {
        if (from?.Text(attribute) is not { } id)
            return null;

        // Files that were exported apart may reuse ids, so the referring file's own element comes first.
        var root = from.AncestorsAndSelf().Last();
        var found = byId[id].FirstOrDefault(element => element.Ancestors().Last() == root) ?? byId[id].FirstOrDefault();
        if (found is null && missed.Add(id))
        {
            var known = missed.Count > Suggestion.MostSearches ? [] : byId.Select(alike => alike.Key).OfType<string>();
            var wayOut = Suggestion.For(id, known, "If it is in another file, name that too.");
            problems.Add(from.Fault(attribute, $"No {kind} has the id {id.Quoted()}.{wayOut}"));
        }

        return found;
    }
}
