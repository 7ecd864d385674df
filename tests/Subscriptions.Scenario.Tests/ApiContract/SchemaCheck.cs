using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Subscriptions.Scenario.Tests.ApiContract;

internal sealed record Specimen(string Name, JsonNode Schema, JsonNode? Value);

internal static class SchemaCheck
{
    /// <summary>Stricter than the document, in that a field which a schema does not name is a fault.</summary>
    public static List<string> Faults(JsonNode document, IReadOnlyList<Specimen> specimens)
    {
        // One schema for all of them, because building one is slow.
        var all = new JsonObject { ["prefixItems"] = new JsonArray([.. specimens.Select(specimen => specimen.Schema.DeepClone())]), ["$defs"] = document["components"]!["schemas"]!.DeepClone() };
        foreach (var closed in all.Objects().Where(schema => schema["properties"] is JsonObject).ToList())
            closed["additionalProperties"] = false;

        var schema = JsonSchema.Build(
            JsonElement.Parse(all.ToJsonString().Replace("#/components/schemas/", "#/$defs/")), new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new() });
        var result = schema.Evaluate(
            JsonSerializer.SerializeToElement(specimens.Select(specimen => specimen.Value)), new EvaluationOptions { OutputFormat = OutputFormat.Hierarchical, RequireFormatValidation = true });
        return
        [
            .. from cause in Causes(result)
               let steps = $"{cause.InstanceLocation}".Split('/', 3)
               select $"{specimens[int.Parse(steps[1], null)].Name} /{steps.ElementAtOrDefault(2)}: {string.Join(' ', cause.Errors?.Values.AsEnumerable() ?? [])}",
        ];
    }

    private static IEnumerable<EvaluationResults> Causes(EvaluationResults result) => result.IsValid ? [] : (result.Details ?? []).SelectMany(Causes).DefaultIfEmpty(result);
}
