using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using DispatchHub.Storage.Railways;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Api.Railways;

internal sealed class TimetableRoutes : IHubFeature
{
    private const string Route = "/api/v1/timetable";

    public void MapRoutes(WebApplication app)
    {
        var timetable = app.MapGroup(Route).WithTags("Railway");
        timetable.MapGet("", (RailwayVersions versions) => versions.List().Select(VersionItem.Of))
            .WithSummary("The versions of the railway; where two overlap, the later one holds")
            .RequireAuthorization(Access.View);
        timetable.MapPost("", LoadAsync)
            .WithSummary("Check and load changed files of the railway folder, from a time or for some dates")
            .WithDescription("A multipart form. Each file replaces the one of its name; the rest stay as they are.")
            .WithMetadata(new RequestSizeLimitAttribute(HttpLimits.RailwayBytes))
            .ProducesValidationProblem()
            .RequireAuthorization(Access.Administer);
    }

    private static async Task<Created<VersionItem>> LoadAsync(
        HttpContext context,
        RailwayVersions versions,
        IVersionStore store,
        Ledger ledger,
        TimeProvider clock,
        [AsParameters] VersionRequest request)
    {
        var uploads = await UploadsAsync(context.Request, context.RequestAborted);
        var (files, terms) = request.Checked(versions, held => Replace(held, uploads), clock.Now(), context.User.Identity?.Name);
        var version = await store.AddAsync(files, terms, context.RequestAborted);
        ledger.Refresh();
        return TypedResults.Created(Route, VersionItem.Of(version));
    }

    private static async Task<IFormFileCollection> UploadsAsync(HttpRequest request, CancellationToken cancellation)
    {
        const string HowTo = "Send the files as a multipart form, like: curl -F file=@timetable.csv";
        try
        {
            return request.HasFormContentType && (await request.ReadFormAsync(cancellation)).Files is { Count: > 0 } files
                ? files
                : throw new BadInputException("body", $"has no file. {HowTo}");
        }
        catch (Exception broken) when (broken is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new BadInputException("body", $"is not a whole form. {HowTo}");
        }
    }

    /// <summary>A file under another name would be kept and never read, and the sender would think that it held.</summary>
    private static RailwayFiles Replace(RailwayFiles files, IFormFileCollection uploads)
    {
        var tables = files.Contents.Keys.Select(Stem).Union(["circuits", "signals", "geometry", "causes"]).ToList();
        foreach (var upload in uploads)
        {
            var name = upload.FileName.Split('/', '\\')[^1];
            if (Known.Check(name, Stem(name), "the name of a file of this railway", tables) is { } problem)
                throw new BadInputException([problem]);
            if (Path.GetExtension(name).ToLowerInvariant() is not (".csv" or ".tsv" or ".xlsx" or ".xls" or ".json"))
                throw new BadInputException(name, "is not CSV, XLSX or JSON.");
            using var content = upload.OpenReadStream();
            files = files.With(name, InputFile.ReadAll(content, name));
        }

        return files;
    }

    private static string Stem(string name) => Path.GetFileNameWithoutExtension(name).ToLowerInvariant();
}
