using System.Globalization;
using DispatchHub.Formats;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server.Api;

/// <summary><paramref name="Next"/> is the address of the next page; null on the last.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Items, int Total, string? Next);

internal static class Paging
{
    public const int DefaultSize = 100;

    public static int Size(int limit) => limit is >= 1 and <= HttpLimits.PageSize
        ? limit
        : throw new BadInputException("limit", $"must be from 1 to {HttpLimits.PageSize}. Follow \"next\" for more.");

    /// <summary>The request's own address, with one parameter set.</summary>
    public static string With(this HttpRequest request, string name, long value) => request.Path + QueryString.Create(request.Query
        .Where(parameter => !parameter.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Append(new(name, value.ToString(CultureInfo.InvariantCulture))));
}
