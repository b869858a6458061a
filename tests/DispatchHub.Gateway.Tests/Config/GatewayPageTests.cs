using DispatchHub.Gateway.Config;

namespace DispatchHub.Gateway.Tests.Config;

public sealed class GatewayPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathTo("docs", "gateway.md"));

    internal static List<string> Examples => Blocks("jsonc");

    [Fact]
    public void Every_configuration_on_the_page_loads()
    {
        using var folder = new ScratchFolder();
        using var authority = new Authority();
        File.Copy(authority.CaFile, folder["railway-ca.pem"]);
        folder.Write("bits.csv", Assert.Single(Blocks("csv")));
        foreach (var secret in new[] { "broker", "influx", "centre" })
            folder.Write($"{secret}.secret", "s3cret\n");

        var configs = Examples.Select(example => GatewayConfig.Load(folder.Write("links.json", example))).ToList();

        var types = configs.SelectMany(config => config.Links).Select(link => link.Type).Distinct().Order();
        Assert.Equal(["modbus-rtu", "modbus-tcp", "mqtt", "nmea", "serial"], types);
        Assert.Contains(configs, config => config.Edge?.Credentials.Secret == "s3cret");
        Assert.Contains(configs, config => config.Influx is not null);
    }

    private static List<string> Blocks(string language) => [.. Page.Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];
}
