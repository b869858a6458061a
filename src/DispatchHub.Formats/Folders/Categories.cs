using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>Categories by their ids or their Ukrainian names.</summary>
internal static class Categories
{
    private static readonly Dictionary<string, Category> ByKey = Category.All
        .SelectMany(category => new[] { (Column.Key(category.Id), category), (Column.Key(category.Name.Ukrainian), category) })
        .ToDictionary();

    public static Category? Find(string written) => ByKey.GetValueOrDefault(Column.Key(written));

    public static string WhyUnknown(string written)
    {
        var names = Category.All.SelectMany(category => new[] { category.Id, category.Name.Ukrainian });
        return $"{written.Quoted()} is not a category.{Suggestion.For(written, names, $"Use one of: {string.Join(", ", Category.All)}.")}";
    }
}
