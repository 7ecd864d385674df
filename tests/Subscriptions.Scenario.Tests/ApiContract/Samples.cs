using System.Text.Json;
using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Makes a value for a schema from what fields of the same name held on the tour.</summary>
internal sealed class Samples(Recorder api)
{
    private readonly ILookup<string, JsonNode> _sent = Seen(api, exchange => exchange.Body);
    private readonly ILookup<string, JsonNode> _answered = Seen(api, exchange => exchange.Reply.Json);

    /// <summary>With the required fields alone, since optional ones often exclude each other.</summary>
    public JsonNode Request(JsonNode schema, string name = "") => Make(schema, name, isWhole: false);

    /// <summary>Another operation's real answer of that schema, if there is one.</summary>
    public JsonNode Answer(JsonNode schema) =>
        api.Exchanges.Find(exchange => exchange is { Succeeded: true, Reply.Json: not null } && JsonNode.DeepEquals(exchange.Route.Success.Response["content"]![Nodes.Json]!["schema"], schema))
            ?.Answer.DeepClone() ?? Make(schema, "", isWhole: true);

    private static ILookup<string, JsonNode> Seen(Recorder api, Func<Exchange, JsonNode?> part) => api.Exchanges.Where(exchange => exchange.Succeeded)
        .SelectMany(exchange => part(exchange).Objects()).SelectMany(Nodes.Fields).OrderBy(field => field.Value is JsonValue value && $"{value}" == "0").ToLookup(field => field.Name, field => field.Value);

    private static bool Fits(JsonNode value, string? type, string? format) => (value.GetValueKind(), type, format) switch
    {
        (JsonValueKind.String, "string", "date") => DateOnly.TryParseExact($"{value}", "O", out _),
        (JsonValueKind.String, "string", "date-time") => $"{value}" is [.., 'Z'] && DateTimeOffset.TryParse($"{value}", out _),
        (JsonValueKind.Number, "integer", _) => long.TryParse($"{value}", out _),
        (JsonValueKind.String, "string", _) or (JsonValueKind.Number, "number", _) or (JsonValueKind.True or JsonValueKind.False, "boolean", _) => true,
        _ => false,
    };

    private JsonNode Make(JsonNode node, string name, bool isWhole)
    {
        var schema = api.Document.Resolve(node) as JsonObject ?? [];
        var (type, format) = (schema["type"].Texts().Find(type => type != "null"), (string?)schema["format"]);
        return schema switch
        {
            _ when (schema["oneOf"] ?? schema["anyOf"]) is { } choices => Make(choices.Items().First(choice => $"{choice["type"]}" != "null"), name, isWhole),
            _ when schema["enum"] is { } values => values.Items().First().DeepClone(),
            _ when schema["items"] is { } item => new JsonArray(Make(item, name, isWhole)),
            _ when type is "object" or null => new JsonObject(
                from field in schema["properties"].Fields()
                where isWhole || schema["required"].Texts().Contains(field.Name)
                select KeyValuePair.Create(field.Name, (JsonNode?)Make(field.Value, field.Name, isWhole))),
            _ when (isWhole ? _answered[name] : _sent[name].Concat(_answered[name].Where(value => !$"{value}".Contains("://")))).FirstOrDefault(value => Fits(value, type, format)) is { } seen => seen.DeepClone(),
            _ => (type, format) switch
            {
                ("boolean", _) => true,
                ("integer" or "number", _) => 1,
                (_, "date") => "2027-03-01",
                (_, "date-time") => "2027-03-01T09:00:00Z",
                _ => schema["examples"]?[0]?.DeepClone() ?? "example",
            },
        };
    }
}
