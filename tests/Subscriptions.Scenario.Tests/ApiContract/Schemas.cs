using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Common;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Makes the framework's schemas say what is really sent.</summary>
internal static class Schemas
{
    /// <summary>The framework cannot see through our converters.</summary>
    public static Task Describe(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken ct)
    {
        var type = context.JsonTypeInfo.Type;
        if (Converted(type) is { } value)
        {
            var orNull = Nullable.GetUnderlyingType(type) is not null || context.JsonPropertyInfo?.IsGetNullable == true ? JsonSchemaType.Null : 0;
            (schema.Type, schema.Format, schema.Examples) = (value.Type | orNull, value.Format, value.Examples);
            schema.Description ??= value.Description;
        }
        else if (context.JsonTypeInfo.ElementType is { } element && Converted(element) is { } item)
        {
            (schema.Items, schema.AdditionalProperties) = context.JsonTypeInfo.KeyType is null ? (item, null) : ((OpenApiSchema?)null, (OpenApiSchema?)item);
        }

        return Task.CompletedTask;
    }

    public static void Finish(JsonNode document)
    {
        // The framework names a binary answer after one of its own types.
        document["components"]!["schemas"]!.AsObject().Remove("IFormFile");
        foreach (var file in document.Objects().Where(schema => schema.RefName() == "IFormFile").ToList())
            file.ReplaceWith(new JsonObject { ["type"] = "string", ["format"] = "binary" });

        // An enum that was first met as a nullable one has kept the null.
        foreach (var (_, schema) in document["components"]!["schemas"].Fields().Where(schema => schema.Value["enum"] is not null))
            schema["enum"] = schema["enum"].Texts().ToJson();
        foreach (var schema in document.Objects().Where(schema => schema["enum"] is JsonArray && schema["type"] is null).ToList())
            schema["type"] = schema["enum"]!.AsArray().Contains(null) ? new JsonArray("null", "string") : "string";

        // Some generators take a field with a default for one that must be sent, so the default is given in words.
        foreach (var field in document["components"]!["schemas"].Objects().Where(field => field.ContainsKey("default")).ToList())
        {
            if (field["default"] is { } value && field["enum"] is null)
                field["description"] = $"{field["description"]} By default, `{value}`.".Trim();

            field.Remove("default");
        }

        HashSet<JsonObject> sent = [];
        foreach (var route in document.Routes())
            Reach(document, route.Body, sent);

        // An answer has all of its fields, null or not, and may have more in a later version.
        foreach (var schema in document["components"]!["schemas"].Objects().Where(schema => schema["properties"] is JsonObject && !sent.Contains(schema)).ToList())
        {
            schema["required"] = schema["properties"].Fields().Select(field => field.Name).ToJson();
            schema.Remove("additionalProperties");
        }
    }

    private static void Reach(JsonNode document, JsonNode? node, HashSet<JsonObject> reached)
    {
        foreach (var schema in node.Objects().Where(reached.Add).Where(schema => schema.RefName() is not null))
            Reach(document, document.Resolve(schema), reached);
    }

    private static OpenApiSchema? Converted(Type type) => type switch
    {
        _ when TextValues.For(type) is { } text => new()
        {
            Type = JsonSchemaType.String,
            Format = text.Format,
            Examples = text.Format is null ? [JsonValue.Create(text.Example)] : null,
            Description = text.Format is null ? $"{char.ToUpperInvariant(text.Expectation[0])}{text.Expectation[1..]}." : null,
        },
        _ when type == typeof(decimal) || type == typeof(decimal?) => new() { Type = JsonSchemaType.Number },
        _ when type == typeof(FeatureValue) => new() { Type = JsonSchemaType.Boolean | JsonSchemaType.Integer | JsonSchemaType.String },
        _ => null,
    };
}
