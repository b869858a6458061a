using System.Diagnostics;
using System.Text;

namespace DispatchHub.Reports.Tests;

/// <summary>What an independent reader, Poppler, finds in a PDF. Pages end with a form feed.</summary>
internal static class PdfText
{
    public static async Task<string> OfAsync(byte[] pdf)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var folder = new ScratchFolder();
        await File.WriteAllBytesAsync(folder["read.pdf"], pdf, cancellation);
        using var reader = Process.Start(Needs.Program("pdftotext"), ["-layout", folder["read.pdf"], folder["read.txt"]]);
        await reader.WaitForExitAsync(cancellation);
        return await File.ReadAllTextAsync(folder["read.txt"], Encoding.UTF8, cancellation);
    }
}
