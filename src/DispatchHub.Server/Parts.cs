using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server;

/// <summary>Everything that the program is made of.</summary>
internal static class Parts
{
    public static IReadOnlyList<ICliCommand> Commands() => All<ICliCommand>();

    public static IReadOnlyList<IHubFeature> Features() => All<IHubFeature>();

    private static List<T> All<T>() =>
    [
        .. typeof(Parts).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];
}
