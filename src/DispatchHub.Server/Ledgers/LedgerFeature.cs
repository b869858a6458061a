using DispatchHub.Formats.Events;
using DispatchHub.Server.Hosting;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace DispatchHub.Server.Ledgers;

/// <summary>The journal, and the ledger that it feeds.</summary>
internal sealed class LedgerFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var services = builder.Services;
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<Journal>(provider, settings.DataFolder));
        services.TryAddSingleton<IEventSink>(provider => provider.GetRequiredService<Journal>());
        services.AddSingleton<IJournalReader>(provider => provider.GetRequiredService<Journal>());
        services.AddSingleton(provider => provider.GetRequiredService<Journal>().File);
        services.AddSingleton<RailwayVersions>();
        services.TryAddSingleton<IVersionStore>(provider => provider.GetRequiredService<RailwayVersions>());
        services.AddSingleton(provider =>
        {
            var ledger = ActivatorUtilities.CreateInstance<Ledger>(provider);
            provider.GetRequiredService<Journal>().Committed += ledger.Post;
            return ledger;
        });
        services.AddSingleton<ILedger>(provider => provider.GetRequiredService<Ledger>());
        services.AddSingleton<LedgerKeeper>();
        services.AddHostedService(provider => provider.GetRequiredService<LedgerKeeper>());
    }
}
