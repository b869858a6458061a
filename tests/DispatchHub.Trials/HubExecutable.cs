using System.Diagnostics;
using System.Text;

namespace DispatchHub.Trials;

/// <summary>The real <c>dispatchhub</c>, as a process of its own. Disposing of it is <c>kill -9</c>.</summary>
internal sealed class HubExecutable : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    public HubExecutable(params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "dispatchhub.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        })!;
        errors = process.StandardError.ReadToEndAsync();
    }

    public StreamReader Output => process.StandardOutput;

    /// <summary>The most bytes that it has had resident; 0 once it has ended.</summary>
    public long PeakMemory
    {
        get
        {
            process.Refresh();
            try
            {
                return process.PeakWorkingSet64;
            }
            catch (InvalidOperationException)
            {
                return 0;
            }
        }
    }

    /// <summary>Waits for the end, and throws with what the program said unless it succeeded.</summary>
    public async Task SucceedsAsync(CancellationToken cancellation)
    {
        await process.WaitForExitAsync(cancellation);
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"dispatchhub exited with {process.ExitCode}: {await errors}");
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
