using System.Net;

namespace DispatchHub.Server.Security.Web;

/// <summary>
/// Refuses what a page of another site makes a browser ask. Browsers say where a request comes from, in headers that no page can set;
/// programs send none of them, and pass.
/// </summary>
internal sealed class OtherSites(bool open)
{
    public static bool IsLocalName(string host) => $".{host.TrimEnd('.')}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task RefuseAsync(HttpContext context, RequestDelegate next) => WhyRefused(context.Request) is { } why
        ? TypedResults.Problem(why, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context)
        : next(context);

    private static bool IsFromElsewhere(HttpRequest request) => $"{request.Headers["Sec-Fetch-Site"]}" switch
    {
        "same-origin" or "none" => false,
        "" => $"{request.Headers.Origin}" is not "" and var origin && !IsOwn(origin, request),

        // A link from elsewhere may be followed, since no GET changes anything.
        _ => !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Mode"] == "navigate"),
    };

    /// <summary>A plain request may have come from a page under TLS, through a proxy. The reverse is another site.</summary>
    private static bool IsOwn(string origin, HttpRequest request) =>
        origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase)
        || origin.Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

    private string? WhyRefused(HttpRequest request)
    {
        // Anyone can point a name of theirs at 127.0.0.1, and their page would then be of the same origin.
        if (open && request.Host is { HasValue: true, Host: var host } && !IsLocalName(host) && !IPAddress.TryParse(host, out _))
            return "Under --open the hub answers only to localhost and to IP addresses. Use one of those, or serve without --open.";

        // A browser adds cookies and certificates by itself, but never a bearer secret.
        return IsFromElsewhere(request) && SignIn.SecretHandler.InHeader(request) is null
            ? "The request came from a page of another site. Use the hub's own pages, or a program."
            : null;
    }
}
