using System.CommandLine;

namespace DispatchHub.Server.Hosting;

/// <summary>One part of the live system: its flags of <c>serve</c>, its services and its routes.</summary>
internal interface IHubFeature
{
    IEnumerable<Option> Options => [];

    void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
    }

    void MapRoutes(WebApplication app)
    {
    }
}
