using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Subscriptions.Infrastructure.Payments;

/// <summary>Reads providers' JSON leniently: what is absent, or of another kind than expected, is null.</summary>
internal static class ProviderJson
{
    public static JsonObject? TryParse(byte[] utf8)
    {
        try
        {
            return Utf8.IsValid(utf8) ? JsonNode.Parse(utf8, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false }) as JsonObject : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <param name="path">Names with dots between.</param>
    public static JsonNode? At(this JsonNode? node, string path) => path.Split('.').Aggregate(node, (at, name) => (at as JsonObject)?[name]);

    public static string? Text(this JsonNode? node, string path) => node.At(path) is JsonValue value && value.TryGetValue(out string? text) && text.Length > 0 ? text : null;

    public static long? Number(this JsonNode? node, string path) => node.At(path) is JsonValue value && value.TryGetValue(out long number) ? number : null;

    public static IEnumerable<JsonNode> Items(this JsonNode? node, string path) => (node.At(path) as JsonArray ?? []).OfType<JsonNode>();
}
