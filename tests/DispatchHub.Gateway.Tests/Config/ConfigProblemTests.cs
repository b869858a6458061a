using System.Text;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Gateway.Config;

namespace DispatchHub.Gateway.Tests.Config;

public sealed class ConfigProblemTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void Every_problem_is_listed_at_once_with_its_place()
    {
        var problems = Problems("""
            { "links": [
                { "name": "a", "type": "serial", "port": "COM3", "baudd": 9600, "parity": "evn" },
                { "name": "a", "type": "nmea", "port": "COM3" },
                { "name": "b", "type": "modbus", "units": [] },
                { "name": "c", "type": "modbus-rtu", "connect": "plc",
                  "units": [{ "unit": 300, "circuits": [{ "id": "A", "at": "holding 4" }] }] },
                { "name": "d", "type": "serial" } ],
              "influx": { "url": "localhost:8086", "tokenFile": "absent" } }
            """);

        Assert.Equal(
            [
                "links[0].parity", "links[0].baudd", "links[1].name", "links[1].port", "links[1].train", "links[2].type",
                "links[3].connect", "links[3].units[0].unit", "links[3].units[0].circuits[0].at", "links[4]",
                "influx.url", "influx.tokenFile", "influx.bucket",
            ],
            problems.Select(problem => problem.Column));
        Assert.EndsWith("links[0].baudd: There is no such setting here. Did you mean \"baud\"?", problems[1].ToString());
    }

    [Fact]
    public void A_table_s_problems_have_their_row_and_are_checked_against_the_railway()
    {
        folder.Write("bits.csv", "ID;At;Invert\nAB-1;input 0;yes\nAB-l;input 1;\nAB-1;40001;\n");
        var circuit = new Circuit("AB-1", "main", 0, 1, null, null, []);
        var railway = new Railway(null!, [], [], [], [circuit], [], new CauseTable([]));

        var problems = Problems(
            """{ "links": [{ "name": "p", "type": "modbus-tcp", "connect": "plc", "units": [{ "unit": 1, "table": "bits.csv" }] }] }""",
            railway);

        Assert.Equal([(3, "id"), (4, "id"), (4, "at")], problems.Select(problem => (problem.Row, problem.Column)));
        Assert.Equal("\"AB-l\" is not in circuits.csv. Did you mean \"AB-1\"?", problems[0].Message);
    }

    [Theory]
    [InlineData("""{ "edge": { "name": "e", "centre": "https://e:s3cret@centre" } }""")]
    [InlineData("""{ "edge": { "name": "e", "centre": "https://centre", "token": s3cret } }""")]
    [InlineData("""{ "edge": { "name": "e", "centre": "https://centre", "token": "s3cret\n" } }""")]
    [InlineData("""{ "edge": { "name": "e", "centre": "https://centre", "tokn": "s3cret" } }""")]
    public void No_problem_repeats_a_secret(string config) => Assert.DoesNotContain("s3cret", Assert.Single(Problems(config)).ToString());

    [Fact]
    public void A_file_from_Notepad_with_comments_and_loose_typing_just_works()
    {
        var text = "{ // Вінниця\r\n \"Links\": [{ \"Name\": \"пост\", \"Type\": \"Serial\", \"Port\": \"COM3\", \"Baud\": \"9600.0\", },] }";
        File.WriteAllText(folder["links.json"], text, Encoding.Unicode);

        Assert.Equal("serial:пост", Assert.Single(GatewayConfig.Load(folder["links.json"]).Links).ToString());
    }

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<Problem> Problems(string config, Railway? railway = null) =>
        Assert.Throws<BadInputException>(() => GatewayConfig.Load(folder.Write("links.json", config), railway)).Problems;
}
