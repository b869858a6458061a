using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>Signs in programs and devices, by a bearer secret or a client certificate.</summary>
internal sealed class SecretHandler(
    Registrar registrar, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Bearer";

    public static string? InHeader(HttpRequest request) =>
        $"{request.Headers.Authorization}" is var header && header.StartsWith($"{Name} ", StringComparison.OrdinalIgnoreCase)
            ? header[Name.Length..]
            : null;

    /// <summary>SignalR's JavaScript client cannot put a header on a WebSocket, and uses the query.</summary>
    public static string? SecretOf(HttpRequest request) =>
        InHeader(request) ?? (request.Path.StartsWithSegments("/hubs") ? (string?)request.Query["access_token"] : null);

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var holder = SecretOf(Request) is { } secret ? registrar.HolderOf(secret)
            : Context.Connection.ClientCertificate is { } certificate ? registrar.HolderOf(certificate)
            : null;
        return Task.FromResult(
            holder is null ? AuthenticateResult.NoResult() : AuthenticateResult.Success(new(Badge.For(holder).ToPrincipal(Name), Name)));
    }
}
