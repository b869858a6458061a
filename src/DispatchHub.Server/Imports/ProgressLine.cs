namespace DispatchHub.Server.Imports;

/// <summary>
/// Shows how far long work is: on one line in a terminal, or a line every few seconds in a log. Short work shows nothing.
/// </summary>
internal sealed class ProgressLine(TextWriter errors, bool isTerminal, TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1);

    private readonly long start = clock.GetTimestamp();
    private TimeSpan due = Silence;
    private string? stageShown;
    private int width;

    public void Report(string stage, double share)
    {
        var elapsed = clock.GetElapsedTime(start);
        if (elapsed < (stage == stageShown ? due : Silence))
            return;

        var text = share > 0 ? $"{stage}: {share * 100:0} %" : $"{stage}…";
        errors.Write(isTerminal ? $"\r{text.PadRight(width)}" : text + errors.NewLine);
        (stageShown, width, due) = (stage, text.Length, elapsed + TimeSpan.FromSeconds(isTerminal ? 0.1 : 3));
    }

    public void Dispose()
    {
        if (isTerminal && width > 0)
            errors.Write($"\r{new string(' ', width)}\r");
    }
}
