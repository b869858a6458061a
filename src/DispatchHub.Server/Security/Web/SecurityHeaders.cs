namespace DispatchHub.Server.Security.Web;

/// <summary>What every answer tells the browser not to do.</summary>
internal static class SecurityHeaders
{
    private const string Unframed = "frame-ancestors 'none'";

    private const string ForPages =
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data: blob:; connect-src 'self'; " +
        $"form-action 'self'; base-uri 'none'; {Unframed}";

    /// <summary>A printed graph is one file, with its styles and font inside.</summary>
    private const string ForDrawings = $"default-src 'none'; style-src 'unsafe-inline'; font-src data:; {Unframed}";

    public static Task AddAsync(HttpContext context, RequestDelegate next)
    {
        // At the last moment, as an error's answer starts by clearing the headers.
        context.Response.OnStarting(state => Add((HttpContext)state), context);
        return next(context);
    }

    private static Task Add(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = context.Response.ContentType?.Split(';')[0] switch
        {
            "image/svg+xml" => ForDrawings,
            "application/pdf" => Unframed,
            _ => ForPages,
        };
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Permissions-Policy"] = "camera=(), microphone=(), geolocation=()";
        if (headers.CacheControl.Count == 0)
            headers.CacheControl = "no-store";

        // Browsers ignore this one, with a complaint, on a plain connection to another machine.
        var isLocal = OtherSites.IsLocalName(context.Request.Host.Host);
        if (context.Request.IsHttps || isLocal)
            headers["Cross-Origin-Opener-Policy"] = "same-origin";

        // It binds every port of the host, which on localhost would be every other program's too.
        if (context.Request.IsHttps && !isLocal)
            headers.StrictTransportSecurity = "max-age=31536000";
        return Task.CompletedTask;
    }
}
