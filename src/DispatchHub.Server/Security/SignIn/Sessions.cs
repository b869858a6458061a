using DispatchHub.Server.Hosting;
using DispatchHub.Storage.Credentials;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>
/// A browser's session is an encrypted cookie with a badge in it. Beginning one writes nothing, so it works on a full disk.
/// </summary>
internal static class Sessions
{
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    private const string CookieName = "dispatchhub-session";
    private const string WhicheverIsShown = "shown";

    public static void AddSignIn(this WebApplicationBuilder builder, HubSettings settings, Provider? provider)
    {
        builder.Services.AddDataProtection().SetApplicationName("DispatchHub").PersistKeysToFileSystem(KeyFolder(settings.DataFolder));

        // It warns that the keys are not encrypted in their turn. The folder's mode is what keeps them.
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);

        var schemes = builder.Services.AddAuthentication(WhicheverIsShown)
            .AddPolicyScheme(WhicheverIsShown, displayName: null, policy => policy.ForwardDefaultSelector = context =>
                SecretHandler.SecretOf(context.Request) is null && context.Request.Cookies.ContainsKey(CookieName)
                    ? Scheme
                    : SecretHandler.Name)
            .AddScheme<AuthenticationSchemeOptions, SecretHandler>(SecretHandler.Name, configureOptions: null)
            .AddCookie(Scheme, cookie =>
            {
                cookie.Cookie.Name = CookieName;
                cookie.Events.OnValidatePrincipal = Validate;
            });
        if (provider is not null)
            schemes.AddSingleSignOn(provider);
    }

    public static Task BeginSessionAsync(this HttpContext context, Credential holder)
    {
        var now = context.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow();
        var isDisplay = holder.Kind is CredentialKind.Token;
        return context.SignInAsync(Scheme, Badge.For(holder, Guid.CreateVersion7(now)).ToPrincipal(Scheme), new AuthenticationProperties
        {
            IsPersistent = isDisplay,
            AllowRefresh = isDisplay,
            IssuedUtc = now,
            ExpiresUtc = now + (isDisplay ? AccessLimits.DisplaySession : AccessLimits.Session),
        });
    }

    private static Task Validate(CookieValidatePrincipalContext cookie)
    {
        if (cookie.HttpContext.RequestServices.GetRequiredService<Registrar>().HolderOf(cookie.Principal) is null)
            cookie.RejectPrincipal();
        return Task.CompletedTask;
    }

    private static DirectoryInfo KeyFolder(string dataFolder)
    {
        var path = Path.Combine(Directory.CreateDirectory(dataFolder).FullName, "keys");
        return OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
