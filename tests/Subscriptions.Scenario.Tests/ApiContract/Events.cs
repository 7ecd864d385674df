using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Notifications.Webhooks;
using Subscriptions.Domain.Common;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Describes the public events as webhooks, one for each shape of data.</summary>
internal static class Events
{
    private static readonly List<(Type Type, List<string> Names)> Public =
    [
        .. from type in typeof(DomainEvent).Assembly.GetTypes()
           where type.IsSubclassOf(typeof(DomainEvent)) && !type.IsAbstract
           let names = NamesOf(type).OfType<string>().Distinct().ToList()
           where names is not []
           orderby names[0]
           select (type, names),
    ];

    public static async Task AddSchemas(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken ct)
    {
        foreach (var (type, _) in Public)
        {
            // Outside an operation, the framework does not say that a nested object may be null.
            var schema = await context.GetOrCreateSchemaAsync(type, cancellationToken: ct);
            foreach (var field in JsonFormat.Stored.GetTypeInfo(type).Properties.Where(field => field.IsGetNullable))
                ((OpenApiSchema)schema.Properties![field.Name]).Type |= JsonSchemaType.Null;

            document.AddComponent<IOpenApiSchema>(DataOf(type), schema);
        }
    }

    public static void AddWebhooks(JsonNode document) => document["webhooks"] = new JsonObject(
        Public.Select(shape => Webhook(shape.Names, Nodes.Ref(DataOf(shape.Type)))).Append(Webhook([SendWebhookCommand.TestEvent], new() { ["type"] = "object" })));

    private static string DataOf(Type type) => $"{type.Name}Data";

    /// <summary>A name depends on one enum at most, so each value of each is tried alone.</summary>
    private static IEnumerable<string?> NamesOf(Type type)
    {
        var blank = (DomainEvent)RuntimeHelpers.GetUninitializedObject(type);
        yield return blank.PublicName();
        foreach (var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.PropertyType.IsEnum && property.CanWrite))
        {
            foreach (var value in Enum.GetValues(property.PropertyType))
            {
                var changed = blank with { };
                property.SetValue(changed, value);
                yield return changed.PublicName();
            }
        }
    }

    private static KeyValuePair<string, JsonNode?> Webhook(List<string> names, JsonObject data)
    {
        var key = names is [var only] ? only : $"{names[0].Split('.')[0]}.*";
        var id = names is [_] ? key : key.Replace("*", "changed");
        return new(key, JsonSerializer.SerializeToNode(new
        {
            post = new
            {
                tags = new[] { ApiDocument.EventsTag },
                summary = key,
                operationId = JsonNamingPolicy.CamelCase.ConvertName(string.Concat($"on.{id}".Split('.', '_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]))),
                security = Array.Empty<object>(),
                requestBody = new { required = true, content = new JsonObject { [Nodes.Json] = JsonSerializer.SerializeToNode(new { schema = Envelope(names, data) }) } },
                responses = new Dictionary<string, object>
                {
                    ["2XX"] = new { description = "Received. Any other answer is a failure, and the event is sent again." },
                    ["410"] = new { description = "Disables the endpoint." },
                },
            },
        }));
    }

    private static object Envelope(List<string> names, JsonObject data) => new
    {
        type = "object",
        required = new[] { "id", "type", "timestamp", "data" },
        properties = new { id = new { type = "string" }, type = new { type = "string", @enum = names }, timestamp = new { type = "string", format = "date-time" }, data },
    };
}
