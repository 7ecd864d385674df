using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;
using Scalar.AspNetCore;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Common;

/// <summary>The OpenAPI document, and the page that shows it.</summary>
internal static class ApiReference
{
    private const string Scheme = "bearer";
    private const string Problem = "Problem";

    public static void AddApiReference(this IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.CreateSchemaReferenceId = type => TextValues.For(type.Type) is null ? SchemaNameOf(OpenApiOptions.CreateDefaultSchemaReferenceId(type)) : null;
        options.AddSchemaTransformer((schema, context, _) => Done(() => DescribeValue(schema, context)));
        options.AddOperationTransformer((operation, context, _) => Done(() => DescribeOperation(operation, context)));
        options.AddDocumentTransformer((document, _, _) => Done(() => DescribeDocument(document)));
    });

    public static void MapApiReference(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi().AllowAnonymous();
        app.MapScalarApiReference("/docs", page => page.WithTitle("Subscriptions API").DisableDefaultFonts().DisableTelemetry().DisableAgent()).AllowAnonymous();
    }

    /// <summary>The suffixes say how we use a type, which is nothing to a client.</summary>
    private static string? SchemaNameOf(string? name) => name?.Replace("Dto", "").Replace("Document", "").Replace("Command", "Request");

    private static void DescribeValue(OpenApiSchema schema, OpenApiSchemaTransformerContext context)
    {
        var type = context.JsonTypeInfo.Type;
        var orNull = Nullable.GetUnderlyingType(type) is not null || context.JsonPropertyInfo?.IsGetNullable == true ? JsonSchemaType.Null : 0;
        if (TextValues.For(type) is { } text)
        {
            (schema.Type, schema.Format, schema.Examples) = (JsonSchemaType.String | orNull, text.Format, [JsonValue.Create(text.Example)]);
            schema.Description ??= $"{char.ToUpperInvariant(text.Expectation[0])}{text.Expectation[1..]}.";
        }
        else if (type == typeof(decimal) || type == typeof(decimal?))
        {
            schema.Type = JsonSchemaType.Number | orNull;
        }
        else if (type == typeof(FeatureValue))
        {
            schema.Type = JsonSchemaType.Boolean | JsonSchemaType.Integer | JsonSchemaType.String;
        }
        else if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
        }
        else if (context.JsonTypeInfo.ElementType is { } element && TextValues.For(element) is { } item)
        {
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = item.Format };
        }
    }

    private static void DescribeOperation(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        foreach (var parameter in (operation.Parameters ?? []).OfType<OpenApiParameter>())
            parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);

        // A path parameter that the handler reads for itself is not bound, and so not described.
        foreach (var name in RoutePatternFactory.Parse(context.Description.RelativePath!).Parameters.Select(parameter => parameter.Name))
        {
            if (operation.Parameters?.Any(parameter => parameter.Name == name) != true)
                (operation.Parameters ??= []).Add(new OpenApiParameter { Name = name, In = ParameterLocation.Path, Required = true, Schema = new OpenApiSchema { Type = JsonSchemaType.String } });
        }

        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<AllowedRoles>().FirstOrDefault() is not { Roles: var roles })
            return;

        Roles[] single = [Roles.Admin, Roles.App, Roles.Reader, Roles.Owner];
        var names = single.Where(role => roles.HasFlag(role)).Select(role => role == Roles.Owner ? "the customer's own token" : $"`{role.ToSnakeCase()}`");
        operation.Description = $"{operation.Description}\n\nFor: {string.Join(", ", names)}.".TrimStart();
        operation.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, context.Document)] = [] }];

        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<RawBody>().FirstOrDefault() is { } file)
        {
            var text = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = new Dictionary<string, OpenApiMediaType> { [file.ContentType] = text } };
        }

        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<OffersCsv>().Any())
        {
            operation.Responses!["200"].Content!["text/csv"] = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = CsvExport.Parameter,
                In = ParameterLocation.Query,
                Description = "With csv, a list is streamed whole.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String, Enum = ["json", "csv"] },
            });
        }

        List<(string Status, string Meaning)> errors =
            [("400", "The input is not valid."), ("401", "The key or token is missing or not valid."), ("403", "The key's role may not do this."), ("404", "Something named does not exist.")];
        if (context.Description.HttpMethod != HttpMethods.Get)
            errors.Add(("409", "A business rule refused it. The code says which."));
        if (context.Description.HttpMethod == HttpMethods.Post)
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = RequestChecks.IdempotencyHeader,
                In = ParameterLocation.Header,
                Description = "A repeat with the same key gets the first answer.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String, MaxLength = 255 },
            });
        }

        foreach (var (status, meaning) in errors)
        {
            operation.Responses![status] = new OpenApiResponse
            {
                Description = meaning,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(Problem, context.Document) } },
            };
        }
    }

    private static void DescribeDocument(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Subscriptions",
            Version = "v1",
            Description = "Plans, entitlements, invoices and payments. Money is in integer minor units beside a currency.",
        };
        document.AddComponent<IOpenApiSecurityScheme>(
            Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Scheme, Description = "An API key, a customer token or a JWT." });

        static OpenApiSchema Text(string description) => new() { Type = JsonSchemaType.String, Description = description };
        document.AddComponent<IOpenApiSchema>(Problem, new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "status", "code", "detail" },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["type"] = Text("Always about:blank."),
                ["title"] = Text("The name of the HTTP status."),
                ["status"] = new OpenApiSchema { Type = JsonSchemaType.Integer },
                ["code"] = Text("Stable, for programs."),
                ["detail"] = Text("For people: what is wrong, and what to do."),
                ["errors"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Object,
                    Description = "For a 400, the messages for each field.",
                    AdditionalProperties = new OpenApiSchema { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = JsonSchemaType.String } },
                },
            },
        });
    }

    private static Task Done(Action change)
    {
        change();
        return Task.CompletedTask;
    }
}
