using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Subscriptions.Scenario.Tests.Payments;

/// <summary>The schemas in one of the providers' published files.</summary>
internal sealed class Contract
{
    private readonly JsonObject _definitions;
    private readonly Dictionary<string, JsonSchema> _built = [];

    /// <param name="partial">Lets fields be left out. Those that are there must still exist, and have the right type and value.</param>
    public Contract(string file, bool partial = false)
    {
        var text = File.ReadAllText(SharedData.PathOf($"providers/data/{file}")).Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal);
        Document = JsonNode.Parse(text)!;
        _definitions = (Document["$defs"] ?? Document["components"]!["schemas"])!.AsObject();
        Prepare(_definitions, partial);
    }

    public JsonNode Document { get; }

    public static JsonNode Sample(string file) => JsonNode.Parse(File.ReadAllText(SharedData.PathOf($"providers/data/{file}")))!;

    public void Check(string definition, JsonNode? value) => Assert.True(Faults(definition, value) is [], $"{definition}: {string.Join("; ", Faults(definition, value).Take(8))} in {value?.ToJsonString()}");

    public List<string> Faults(string definition, JsonNode? value)
    {
        var name = definition.Split('/')[^1];
        if (!_built.TryGetValue(name, out var schema))
        {
            var root = new JsonObject { ["$ref"] = $"#/$defs/{name}", ["$defs"] = Reached(name) };
            _built[name] = schema = JsonSchema.Build(JsonSerializer.SerializeToElement(root), new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new() });
        }

        var result = schema.Evaluate(JsonSerializer.SerializeToElement(value), new EvaluationOptions { OutputFormat = OutputFormat.List });
        return result.IsValid ? [] : [.. (result.Details ?? []).SelectMany(detail => (detail.Errors ?? []).Select(error => $"{detail.InstanceLocation} {error.Value}")).OrderByDescending(fault => fault.Count('/')).DefaultIfEmpty("invalid")];
    }

    private static void Prepare(JsonNode? node, bool partial)
    {
        if (partial && node is JsonObject schema && schema["required"] is JsonArray)
            schema.Remove("required");

        foreach (var child in Children(node))
            Prepare(child, partial);
    }

    private static IEnumerable<JsonNode?> Children(JsonNode? node) => node switch { JsonObject fields => fields.Select(field => field.Value), JsonArray items => items, _ => [] };

    private static IEnumerable<string> References(JsonNode? node) =>
        (node as JsonObject)?["$ref"] is JsonValue target ? [((string)target!).Split('/')[^1]] : Children(node).SelectMany(References);

    /// <summary>Only the definitions that are needed, because building all of them is slow.</summary>
    private JsonObject Reached(string name)
    {
        var (reached, waiting) = (new JsonObject(), new Queue<string>([name]));
        while (waiting.TryDequeue(out var next))
        {
            if (reached.TryAdd(next, _definitions[next]!.DeepClone()))
                References(_definitions[next]).ToList().ForEach(waiting.Enqueue);
        }

        return reached;
    }
}
