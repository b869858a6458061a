using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;
using DispatchHub.Server.Security.SignIn;
using Microsoft.AspNetCore.StaticFiles;

namespace DispatchHub.Server.Pages;

/// <summary>Serves what the web build embedded: <c>PAGE.html</c> at <c>/PAGE</c>, and the rest under <c>/assets</c>.</summary>
internal sealed class PagesFeature : IHubFeature
{
    private const string HomePage = "wall";

    // An asset's name holds the hash of its content, so only the pages need asking for again.
    private const string Forever = "public, max-age=31536000, immutable";
    private const string AskAgain = "no-cache";

    public void MapRoutes(WebApplication app)
    {
        var types = new FileExtensionContentTypeProvider();
        foreach (var name in WebFiles.Names)
        {
            if (Path.GetExtension(name) == ".html")
            {
                var page = Path.GetFileNameWithoutExtension(name);
                var path = page == HomePage ? "/" : $"/{page}";
                var route = Map(app, path, name, "text/html; charset=utf-8", AskAgain).RequireAuthorization(Access.View);
                if (path == SessionRoutes.Page)
                    route.AllowAnonymous();
            }
            else if (types.TryGetContentType(name, out var type))
            {
                Map(app, $"/assets/{name}", name, type, Forever).AllowAnonymous();
            }
        }
    }

    private static RouteHandlerBuilder Map(WebApplication app, string route, string name, string type, string caching) =>
        app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], (HttpResponse response) =>
        {
            response.Headers.CacheControl = caching;
            return TypedResults.Stream(WebFiles.Open(name), type);
        }).ExcludeFromDescription();
}
