using DispatchHub.Server.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace DispatchHub.Server.Reporting;

/// <summary>Completes the OpenAPI description, which the page <c>/reference</c> shows, with what reflection cannot see.</summary>
internal sealed class ReferenceFeature : IHubFeature
{
    /// <summary>Converters write these as text, so the generator knows nothing of their shape.</summary>
    private static readonly Dictionary<Type, string> TextFormats = new()
    {
        [typeof(Instant)] = "date-time",
        [typeof(OffsetDateTime)] = "date-time",
        [typeof(LocalDate)] = "date",
        [typeof(LocalTime)] = "time-local",
    };

    public void AddServices(WebApplicationBuilder builder, HubSettings settings) =>
        builder.Services.ConfigureAll<OpenApiOptions>(options =>
        {
            options.CreateSchemaReferenceId = type =>
                FormatOf(type.Type) is null ? OpenApiOptions.CreateDefaultSchemaReferenceId(type) : null;
            options.AddSchemaTransformer((schema, context, _) =>
            {
                Complete(schema, context.JsonTypeInfo.Type);
                return Task.CompletedTask;
            });
            options.AddDocumentTransformer((document, _, _) =>
            {
                Introduce(document);
                return Task.CompletedTask;
            });
        });

    private static string? FormatOf(Type type) => TextFormats.GetValueOrDefault(Nullable.GetUnderlyingType(type) ?? type);

    private static void Complete(OpenApiSchema schema, Type type)
    {
        if (FormatOf(type) is { } format)
        {
            schema.Type = Nullable.GetUnderlyingType(type) is null ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null;
            schema.Format = format;
        }
        else if (schema.Type is { } kinds && (kinds & (JsonSchemaType.Integer | JsonSchemaType.Number)) != 0)
        {
            // The server would read a number in quotes, but never writes one; clients are better off not knowing.
            (schema.Type, schema.Pattern) = (kinds & ~JsonSchemaType.String, null);
        }
    }

    private static void Introduce(OpenApiDocument document)
    {
        document.Info = new()
        {
            Title = "DispatchHub",
            Version = typeof(ReferenceFeature).Assembly.GetName().Version!.ToString(3),
            Description = "Events in; runs, losses and reports out. Times are ISO 8601. Errors are problem details (RFC 9457), and a "
                + "long list comes in pages, each with the address of the next. The live graph is the SignalR hub /hubs/graph.",
        };

        // Behind a proxy the server's own idea of its address is wrong; without one, readers take the description's.
        document.Servers = [];
    }
}
