using System.CommandLine;
using System.Net;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security.SignIn;

namespace DispatchHub.Server.Security;

/// <summary>The flags of <c>serve</c> that bear on who gets in, checked.</summary>
/// <param name="EventsASecond">For each device; 0 for no limit.</param>
internal sealed record AccessFlags(
    string? CertificateFile,
    string? KeyFile,
    bool HttpCertificates,
    IReadOnlyList<IPAddress> Proxies,
    int EventsASecond,
    Provider? Provider)
{
    private static readonly Option<string> Certificate = new("--tls-cert")
    {
        HelpName = "FILE",
        Description = "Speak TLS on every listener with this certificate and its chain (PEM).",
    };

    private static readonly Option<string> Key = new("--tls-key") { HelpName = "FILE", Description = "Its key (PEM), if in a file apart." };

    private static readonly Option<bool> AskOverHttp = new("--http-client-certs")
    {
        Description = "Ask for client certificates on --http too. Browsers that have one will prompt.",
    };

    private static readonly Option<string[]> Proxy = new("--proxy")
    {
        HelpName = "ADDRESS",
        Description = "A reverse proxy whose X-Forwarded-For, -Proto and -Host are believed. Repeatable.",
    };

    private static readonly Option<int?> Rate = new("--device-rate")
    {
        HelpName = "N",
        Description = $"Events a second for each device; more are slowed. 0: no limit. Default: {AccessLimits.EventsASecond}.",
    };

    public static IEnumerable<Option> Options => [Certificate, Key, AskOverHttp, Proxy, Rate, .. Provider.Options];

    public static AccessFlags Read(HubSettings settings)
    {
        var (given, problems) = (settings.Arguments, new List<Problem>());
        var proxies = given.GetValue(Proxy) ?? [];
        foreach (var proxy in proxies.Where(proxy => !IPAddress.TryParse(proxy, out _)))
            problems.Add(new(Proxy.Name, $"{proxy.Quoted()} is not an IP address."));
        if (given.GetValue(Rate) < 0)
            problems.Add(new(Rate.Name, "cannot be negative. Give 0 for no limit."));
        if (!given.Has(Certificate))
            problems.AddRange(given.Among(Key, AskOverHttp).Select(flag => new Problem(flag.Name, "needs --tls-cert.")));
        if (settings.Open)
        {
            problems.AddRange(given.Among([AskOverHttp, Proxy, Rate, .. Provider.Options])
                .Select(flag => new Problem(flag.Name, "does not go with --open, which asks nobody who they are. Leave one of them out.")));
        }

        var provider = settings.Open ? null : Provider.Read(given, problems);
        return problems.Count > 0 ? throw new BadInputException(problems) : new(
            given.GetValue(Certificate),
            given.GetValue(Key),
            given.GetValue(AskOverHttp),
            [.. proxies.Select(IPAddress.Parse)],
            given.GetValue(Rate) ?? AccessLimits.EventsASecond,
            provider);
    }
}

internal static class GivenFlags
{
    public static bool Has(this ParseResult given, Option flag) => given.GetResult(flag) is { Implicit: false };

    public static IEnumerable<Option> Among(this ParseResult given, params Option[] flags) => flags.Where(given.Has);
}
