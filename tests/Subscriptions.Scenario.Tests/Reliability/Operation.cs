using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Subscriptions.Scenario.Tests.Reliability;

/// <summary>One operation of the OpenAPI document, with a request for it that is well formed and is about ann's things.</summary>
internal sealed partial class Operation
{
    private readonly JsonNode _document;
    private readonly Dictionary<string, string> _known;

    private Operation(JsonNode document, string path, string method, JsonNode definition, Dictionary<string, string> known)
    {
        (_document, _known, Template, Method) = (document, known, path, new HttpMethod(method.ToUpperInvariant()));
        BodySchema = definition["requestBody"]?["content"]?["application/json"]?["schema"];
        Parameters = [.. definition["parameters"]?.AsArray().OfType<JsonNode>().Where(parameter => $"{parameter["in"]}" is "path" or "query") ?? []];
    }

    public string Template { get; }

    public HttpMethod Method { get; }

    public JsonNode? BodySchema { get; }

    public IReadOnlyList<JsonNode> Parameters { get; }

    public string Name => $"{Method} {Template}";

    /// <param name="ids">By collection, as <see cref="Household"/> gives them.</param>
    public static async Task<List<Operation>> All(Service api, Dictionary<string, string> ids, string provider = "sandbox")
    {
        var document = (await api.Get("/openapi/v1.json")).Json!;
        var known = new Dictionary<string, string>(ids)
        {
            ["customerId"] = "ann",
            ["members"] = "cat",
            ["price"] = "max",
            ["eligibility"] = "max",
            ["entitlements"] = "seats",
            ["presets"] = "cafe",
            ["currency"] = "USD",
            ["provider"] = provider,
            ["action"] = "delivery",
            ["skips"] = "2027-02-15",
            ["date"] = "2027-02-15",
            ["time"] = "08:00",
            ["now"] = "2027-02-01T03:00:00Z",
            ["url"] = $"{api.Address}nowhere",
            ["returnUrl"] = $"{api.Address}nowhere",
        };
        return [.. document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(method => new Operation(document, path.Key, method.Key, method.Value!, known)))];
    }

    /// <param name="changed">A parameter to give another value.</param>
    public string Url(string? changed = null, string value = "")
    {
        var path = Placeholder().Replace(Template, match =>
            $"{match.Groups[1]}/{(match.Groups[2].Value == changed ? value : _known.GetValueOrDefault(match.Groups[1].Value, "sample"))}");
        var query = Parameters.Where(parameter => $"{parameter["in"]}" == "query" && ($"{parameter["name"]}" == changed || (bool?)parameter["required"] == true))
            .Select(parameter => $"{parameter["name"]}={($"{parameter["name"]}" == changed ? value : Sample(parameter["schema"]!, $"{parameter["name"]}"))}").ToList();
        return query is [] ? path : $"{path}?{string.Join('&', query)}";
    }

    public JsonNode? Body() => BodySchema is null ? null : Sample(BodySchema, "");

    /// <summary>The schema behind a reference or a choice with null.</summary>
    public JsonNode Resolve(JsonNode schema) => schema switch
    {
        not JsonObject => new JsonObject(),
        _ when schema["$ref"] is { } target => Resolve($"{target}".Split('/').Skip(1).Aggregate(_document, (node, step) => node[step]!)),
        _ when (schema["oneOf"] ?? schema["anyOf"]) is JsonArray choices => Resolve(choices.First(choice => $"{choice!["type"]}" != "null")!),
        _ => schema,
    };

    /// <summary>A plausible value, with the required fields alone.</summary>
    public JsonNode Sample(JsonNode schema, string name)
    {
        schema = Resolve(schema);
        var type = schema["type"]?.ToJsonString() ?? "";
        return schema switch
        {
            _ when schema["enum"] is JsonArray values => values[0]!.DeepClone(),
            _ when schema["properties"] is JsonObject fields =>
                new JsonObject(NeededOf(schema, fields).Select(field => KeyValuePair.Create(field, (JsonNode?)Sample(fields[field]!, field)))),
            _ when schema["items"] is { } item => new JsonArray(Sample(item, name)),
            _ when type.Contains("object") => new JsonObject(),
            _ when type.Contains("integer") || type.Contains("number") => 1,
            _ when type.Contains("boolean") => true,
            _ when _known.TryGetValue(name, out var known) => known,
            _ when $"{schema["format"]}" == "date-time" => "2027-02-15T00:00:00Z",
            _ when $"{schema["format"]}" == "date" => "2027-02-15",
            _ => "sample",
        };
    }

    /// <summary>A schema cannot say that a spend needs credits or an action, or that a trip pass needs a price or a subscription.</summary>
    private static IEnumerable<string> NeededOf(JsonNode schema, JsonObject fields) => (schema["required"]?.AsArray().Select(field => $"{field}") ?? [])
        .Union(fields.ContainsKey("credits") && fields.ContainsKey("action") ? ["credits"] : fields.ContainsKey("price") && fields.ContainsKey("slots") ? ["price"] : []);

    [GeneratedRegex(@"([\w-]+)/\{(\w+)\}")]
    private static partial Regex Placeholder();
}
