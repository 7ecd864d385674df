using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Ways around an OpenAPI document.</summary>
internal static class Nodes
{
    public const string Json = "application/json";
    public const string ProblemJson = "application/problem+json";

    public static JsonObject Ref(string name, string kind = "schemas") => new() { ["$ref"] = $"#/components/{kind}/{name}" };

    public static string? RefName(this JsonNode node) => (node as JsonObject)?["$ref"] is JsonValue target ? $"{target}".Split('/')[^1] : null;

    public static JsonNode Resolve(this JsonNode document, JsonNode node) =>
        node.RefName() is null ? node : $"{node["$ref"]}".Split('/').Skip(1).Aggregate(document, (at, step) => at[step]!);

    public static IEnumerable<(string Name, JsonNode Value)> Fields(this JsonNode? node) =>
        from field in node as JsonObject ?? [] where field.Value is not null select (field.Key, field.Value);

    /// <summary>A schema's <c>type</c> is one value or an array of them, and this reads both.</summary>
    public static IEnumerable<JsonNode> Items(this JsonNode? node) => node switch { null => [], JsonArray items => items.OfType<JsonNode>(), _ => [node] };

    public static List<string> Texts(this JsonNode? node) => [.. node.Items().Select(item => $"{item}")];

    public static JsonArray ToJson(this IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    /// <summary>The node and all below it.</summary>
    public static IEnumerable<JsonObject> Objects(this JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => field.Value.Objects()).Prepend(fields),
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };

    public static IEnumerable<Route> Routes(this JsonNode document, string section = "paths") =>
        from path in document[section].Fields() from method in path.Value.Fields() select new Route(method.Name.ToUpperInvariant(), path.Name, method.Value);
}

/// <summary>One operation of a document.</summary>
internal sealed record Route(string Method, string Path, JsonNode Definition)
{
    public string Name => $"{Method} {Path}";

    public JsonNode? Body => Definition["requestBody"]?["content"].Fields().Single().Value;

    public IEnumerable<JsonNode> Parameters(string place) => Definition["parameters"].Items().Where(parameter => $"{parameter["in"]}" == place);

    public (string Status, JsonNode Response) Success => Definition["responses"].Fields().Single(response => response.Name[0] == '2');
}
