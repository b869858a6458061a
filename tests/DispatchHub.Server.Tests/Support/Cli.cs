namespace DispatchHub.Server.Tests.Support;

/// <summary>What a command of the program did, run inside the test's process.</summary>
internal sealed record Cli(int ExitCode, string Output, string Errors)
{
    public static async Task<Cli> RunAsync(params string[] arguments)
    {
        await using StringWriter output = new(), errors = new();
        var code = await Program.RunAsync(arguments, output, errors, TestContext.Current.CancellationToken);
        return new(code, output.ToString(), errors.ToString());
    }

    /// <summary>Gives the output of a command that must succeed.</summary>
    public static async Task<string> OutputAsync(params string[] arguments)
    {
        var run = await RunAsync(arguments);
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run.Output;
    }

    /// <summary>Gives the errors of a command that must refuse its input.</summary>
    public static async Task<string> RefusalAsync(params string[] arguments)
    {
        var run = await RunAsync(arguments);
        Assert.Equal(2, run.ExitCode);
        return run.Errors;
    }
}
