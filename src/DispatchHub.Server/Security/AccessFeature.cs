using System.CommandLine;
using DispatchHub.Gateway.Intake;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security.Sending;
using DispatchHub.Server.Security.SignIn;
using DispatchHub.Server.Security.Web;
using DispatchHub.Storage.Credentials;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace DispatchHub.Server.Security;

/// <summary>Who gets in, on every listener. Under <c>--open</c> that is any program on this machine, but no other web site.</summary>
internal sealed class AccessFeature : IHubFeature
{
    /// <summary>Below warnings these libraries log whole addresses and headers, which may hold a token.</summary>
    private static readonly string[] Indiscreet =
    [
        "Microsoft.AspNetCore.Hosting.Diagnostics", "Microsoft.AspNetCore.Authentication", "Microsoft.AspNetCore.Server.Kestrel",
    ];

    public IEnumerable<Option> Options => AccessFlags.Options;

    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var (services, flags) = (builder.Services, AccessFlags.Read(settings));
        services.AddSingleton(flags).AddSingleton<Tls>().AddSingleton<IGate, Gate>().AddSingleton<HttpSenders>();
        foreach (var category in Indiscreet)
            builder.Logging.AddFilter(category, LogLevel.Warning);

        var policies = services.AddAuthorizationBuilder();
        foreach (var name in Access.Policies)
            policies.AddPolicy(name, policy => policy.AddRequirements(new Right(name)));
        if (settings.Open)
        {
            services.AddSingleton<IAuthorizationHandler>(new Right.Everyone());
            return;
        }

        // A route that forgets to name a policy is still closed to strangers and devices.
        policies.SetFallbackPolicy(new AuthorizationPolicy([new Right(Access.View)], []));
        services.TryAddSingleton<ICredentialStore>(_ => new CredentialFile(settings.DataFolder));
        services.AddSingleton<Registrar>().AddSingleton<Visits>().AddHostedService(parts => parts.GetRequiredService<Visits>());
        services.AddSingleton<IAuthorizationHandler, Right.Holders>().AddSingleton<IAuthorizationMiddlewareResultHandler, Doorkeeper>();
        services.AddSingleton<Passes>().AddSingleton<PasswordDesk>().AddHostedService<StartAdvice>();
        builder.AddSignIn(settings, flags.Provider);
    }

    public void MapRoutes(WebApplication app)
    {
        var (settings, flags) = (app.Services.GetRequiredService<HubSettings>(), app.Services.GetRequiredService<AccessFlags>());
        if (flags.Proxies.Count > 0)
            app.UseForwardedHeaders(Believing(flags));
        app.Use(SecurityHeaders.AddAsync);
        app.Use(new OtherSites(settings.Open).RefuseAsync);
        if (!settings.Open)
            app.UseAuthentication();
        app.UseAuthorization();
        SessionRoutes.Map(app, settings.Open, flags.Provider is not null);
    }

    private static ForwardedHeadersOptions Believing(AccessFlags flags)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
        };
        options.KnownIPNetworks.Clear();
        options.KnownProxies.Clear();
        foreach (var proxy in flags.Proxies)
            options.KnownProxies.Add(proxy);
        return options;
    }
}
