using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Norms;

/// <summary>The rule book over HTTP. A calculation changes nothing, so whoever may look may calculate.</summary>
internal sealed class NormsFeature : IHubFeature
{
    private const string Path = "/api/v1/norms";

    public void MapRoutes(WebApplication app)
    {
        var norms = app.MapGroup(Path).WithTags("Norms").RequireAuthorization(Access.View);
        norms.MapGet("", () => TypedResults.Ok(RuleBook.Rules))
            .WithSummary("Every planning rule, with its formula, inputs, outputs and a sample input");
        norms.MapGet("/{id}", Describe)
            .WithSummary("One planning rule")
            .ProducesProblem(StatusCodes.Status404NotFound);
        norms.MapPost("/{id}", Calculate)
            .WithSummary("Work out a rule")
            .WithDescription("The body is its inputs, and the answer has its outputs at the top level.")
            .WithMetadata(new RequestSizeLimitAttribute(InputReader.MostBytes))
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static Results<Ok<Rule>, ProblemHttpResult> Describe(string id) =>
        RuleBook.Find(id) is { } rule ? TypedResults.Ok(rule) : NoSuchRule(id);

    private static Results<Ok<JsonObject>, ProblemHttpResult> Calculate(string id, [FromBody] JsonElement inputs) =>
        RuleBook.Find(id) is { } rule ? TypedResults.Ok(rule.Calculate(inputs, rule.Id).ToJson()) : NoSuchRule(id);

    private static ProblemHttpResult NoSuchRule(string id) =>
        TypedResults.Problem(RuleBook.WhyNotFound(id, $"GET {Path}"), statusCode: StatusCodes.Status404NotFound);
}
