using DispatchHub.Formats;
using Microsoft.AspNetCore.Http.Features;

namespace DispatchHub.Server.Hosting;

/// <summary>Every error is answered with problem details. A route reports bad input as a command does, by throwing.</summary>
internal static class ProblemResponses
{
    public static IServiceCollection AddHubProblemDetails(this IServiceCollection services) => services
        .AddProblemDetails(problems => problems.CustomizeProblemDetails = NameTheLimit)
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);

    public static void UseProblemDetails(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        app.Use(async (context, next) =>
        {
            try
            {
                await next(context);
            }
            catch (Exception failure) when (
                !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested && Answer(failure) is { } answer)
            {
                context.Response.Clear();
                await answer.ExecuteAsync(context);
            }
        });
    }

    private static IResult? Answer(Exception failure) => failure switch
    {
        BadInputException bad => TypedResults.ValidationProblem(
            bad.Problems.GroupBy(problem => problem.File).ToDictionary(field => field.Key, field => field.Select(Wording).ToArray()),
            detail: bad.Message,
            title: "The request cannot be used."),
        BadHttpRequestException bad => TypedResults.Problem(bad.Message, statusCode: bad.StatusCode),
        IOException => TypedResults.Problem(failure.Message, statusCode: StatusCodes.Status503ServiceUnavailable),
        _ => null,
    };

    private static void NameTheLimit(ProblemDetailsContext problem)
    {
        if (problem.ProblemDetails.Status == StatusCodes.Status413PayloadTooLarge
            && problem.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize is { } limit)
        {
            problem.ProblemDetails.Detail = $"The body is over this route's limit of {limit >> 10} KB.";
        }
    }

    private static string Wording(Problem problem) => problem.Row is null && problem.Column is null ? problem.Message : problem.ToString();
}
