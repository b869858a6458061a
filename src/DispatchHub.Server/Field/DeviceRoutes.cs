using DispatchHub.Gateway.Health;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Field;

/// <param name="Now">The hub's clock, against which the other times are to be read.</param>
internal sealed record FieldHealth(Instant Now, IReadOnlyList<LinkHealth> Links, IReadOnlyList<DeviceHealth> Devices);

internal static class DeviceRoutes
{
    private const string Path = "/api/v1/devices";

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(
            Path, (DeviceBoard devices, LinkBoard links) => TypedResults.Ok(new FieldHealth(devices.Now, links.All(), devices.All())))
            .WithTags("Devices").WithSummary("The health of every link and device").RequireAuthorization(Access.View);
        routes.MapDelete(Path, Forget)
            .WithTags("Devices").WithSummary("Take a retired device off the list").RequireAuthorization(Access.Administer);
    }

    private static Results<NoContent, ProblemHttpResult> Forget(string device, DeviceBoard devices) =>
        devices.Find(device) is null ? TypedResults.Problem("No device has this name.", statusCode: StatusCodes.Status404NotFound)
        : devices.Forget(device) ? TypedResults.NoContent()
        : TypedResults.Problem("Only a silent device can be taken off the list.", statusCode: StatusCodes.Status409Conflict);
}
