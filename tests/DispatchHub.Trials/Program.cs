using System.CommandLine;
using DispatchHub.Server.Commands;

namespace DispatchHub.Trials;

/// <summary>Measurements that take too long for the tests. Each <see cref="ICliCommand"/> in this project is one of them.</summary>
internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        var root = new RootCommand("Measures DispatchHub on simulated railways.");
        var trials = typeof(Program).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(ICliCommand)));
        foreach (var trial in trials.OrderBy(type => type.Name, StringComparer.Ordinal))
            root.Add(((ICliCommand)Activator.CreateInstance(trial)!).Build());
        return root.Parse(args).InvokeAsync();
    }
}
