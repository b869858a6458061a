using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Journals;
using Microsoft.Extensions.DependencyInjection;

namespace FirmwareSim.Tests.Wires;

internal static class Journal
{
    public static List<RailEvent> Stored(this TestHub hub) =>
        [.. hub.Services.GetRequiredService<IJournalReader>().ReadAfter(0, 1_000_000).Select(stored => stored.Event)];
}
