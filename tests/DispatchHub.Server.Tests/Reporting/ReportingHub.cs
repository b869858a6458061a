using DispatchHub.Server.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Server.Tests.Reporting;

/// <summary>A hub that has the events of <see cref="ReportedDay"/>, at noon on the day after.</summary>
public abstract class ReportingHub : IAsyncLifetime
{
    private protected ScratchFolder Folder { get; } = new();

    private protected FakeTimeProvider Clock { get; } = new(ReportedDay.At("12:00", ReportedDay.Date.PlusDays(1)).ToDateTimeOffset());

    private protected TestHub Hub { get; private set; } = null!;

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        ReportedDay.Files.WriteTo(Folder["railway"]);
        Hub = await TestHub.StartAsync(Folder["railway"], Clock, "--reports", Folder["reports"]);
        await Hub.PostAsync(ReportedDay.Events());
    }

    public async ValueTask DisposeAsync()
    {
        await Hub.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
