using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;
using Subscriptions.Domain.Common;
using Subscriptions.WebApi.Common;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Adds to each operation what our own metadata and middleware mean.</summary>
internal static class Operations
{
    public static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken ct)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var roles = metadata.OfType<AllowedRoles>().Single().Roles;
        Roles[] single = [Roles.Admin, Roles.App, Roles.Reader, Roles.Owner];
        var names = single.Where(role => roles.HasFlag(role)).Select(role => role == Roles.Owner ? "the customer's own token" : $"`{role.ToSnakeCase()}`");
        operation.Description = $"{operation.Description}\n\nFor: {string.Join(", ", names)}.".TrimStart();

        DescribeParameters(operation.Parameters ??= [], context);
        if (metadata.OfType<RawBody>().FirstOrDefault() is { } file)
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = new Dictionary<string, OpenApiMediaType> { [file.ContentType] = new() { Schema = Text() } } };

        // That a body may be left out is said by required, and need not be said by a choice with null too.
        if (operation.RequestBody?.Content?.Values.Single() is { Schema.OneOf: [_, var body] } optional)
            optional.Schema = body;

        if (metadata.OfType<OffersCsv>().Any())
        {
            operation.Responses!["200"].Content!["text/csv"] = new OpenApiMediaType { Schema = Text() };
            var format = new OpenApiSchema { Type = JsonSchemaType.String, Enum = ["json", "csv"] };
            operation.Parameters.Add(new OpenApiParameter { Name = CsvExport.Parameter, In = ParameterLocation.Query, Description = "With csv, a list is streamed whole.", Schema = format });
        }

        // Of several answers with one status, the framework keeps the last.
        if (metadata.OfType<IProducesResponseTypeMetadata>().Where(answer => answer.StatusCode == 200).Select(answer => answer.Type!).Distinct().ToList() is [_, _, ..] answers)
            operation.Responses!["200"].Content![Nodes.Json].Schema = new OpenApiSchema { OneOf = [.. answers.Select(type => new OpenApiSchemaReference(SchemaNames.Of(type), context.Document))] };

        return Task.CompletedTask;
    }

    private static void DescribeParameters(IList<IOpenApiParameter> parameters, OpenApiOperationTransformerContext context)
    {
        foreach (var parameter in parameters.OfType<OpenApiParameter>())
        {
            parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
            parameter.Description ??= parameter.Name switch
            {
                "limit" => $"At most {Application.Common.PagedQuery.MaxLimit}.",
                "cursor" => "The `nextCursor` of the page before.",
                "dryRun" => "Answers with what would happen, and changes nothing.",
                _ => null,
            };
        }

        // A path parameter that the handler reads for itself is not bound, and so not described.
        foreach (var name in RoutePatternFactory.Parse(context.Description.RelativePath!).Parameters.Select(parameter => parameter.Name))
        {
            if (parameters.All(parameter => parameter.Name != name))
                parameters.Add(new OpenApiParameter { Name = name, In = ParameterLocation.Path, Required = true, Schema = Text() });
        }

        if (context.Description.HttpMethod == "POST")
        {
            var key = new OpenApiSchema { Type = JsonSchemaType.String, MaxLength = RequestChecks.MaxIdempotencyKeyLength };
            parameters.Add(new OpenApiParameter { Name = RequestChecks.IdempotencyHeader, In = ParameterLocation.Header, Description = "A repeat with the same key gets the first answer.", Schema = key });
        }
    }

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };
}
