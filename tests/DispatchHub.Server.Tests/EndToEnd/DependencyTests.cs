using System.Reflection;
using NetArchTest.Rules;

namespace DispatchHub.Server.Tests.EndToEnd;

/// <summary>Who may use whom. The server may use them all.</summary>
public sealed class DependencyTests
{
    [Theory]
    [InlineData("DispatchHub.Core")]
    [InlineData("DispatchHub.Planning", "Core")]
    [InlineData("DispatchHub.Formats", "Core")]
    [InlineData("DispatchHub.Gateway", "Core", "Formats")]
    [InlineData("DispatchHub.Storage", "Core", "Formats")]
    [InlineData("DispatchHub.Reports", "Core", "Planning")]
    [InlineData("firmware-sim", "Core", "Formats")]
    public void A_part_uses_only_those_that_the_table_allows(string part, params string[] allowed)
    {
        var used = LibrariesOf(part)
            .Where(name => name.StartsWith("DispatchHub", StringComparison.OrdinalIgnoreCase) || name == "firmware-sim");

        Assert.Empty(used.Except(allowed.Select(name => $"DispatchHub.{name}")));
    }

    [Fact]
    public void The_core_has_no_files_network_clock_or_threads()
    {
        Assert.Equal(["NodaTime"], LibrariesOf("DispatchHub.Core").Where(name => !name.StartsWith("System", StringComparison.Ordinal)));
        Assert.Empty(Users(
            "DispatchHub.Core",
            "System.IO", "System.Net", "System.Console", "System.DateTime", "System.TimeProvider", "NodaTime.SystemClock", "System.Random",
            "System.Threading.Tasks", "System.Threading.Thread"));
    }

    [Fact]
    public void The_simulator_works_out_its_truth_without_the_code_that_is_judged_by_it()
    {
        Assert.NotEmpty(Users("firmware-sim", "DispatchHub.Core.Railways"));
        Assert.Empty(Users("firmware-sim", "DispatchHub.Core.Tracking", "DispatchHub.Core.Attribution", "DispatchHub.Core.Accounts"));
    }

    private static IEnumerable<string> LibrariesOf(string part) =>
        Assembly.Load(part).GetReferencedAssemblies().Select(library => library.Name!);

    private static IEnumerable<string> Users(string part, params string[] forbidden) =>
        Types.InAssembly(Assembly.Load(part)).That().HaveDependencyOnAny(forbidden).GetTypes().Select(type => type.FullName!);
}
