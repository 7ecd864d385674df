using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Says how one version of the document would break a client that was written against another.</summary>
internal sealed class Compatibility
{
    private readonly JsonNode _document;
    private readonly Dictionary<string, Place> _places = [];

    private Compatibility(JsonNode document)
    {
        _document = document;
        foreach (var route in document.Routes())
        {
            Add(route.Name, parent: null, isInput: false).Types.Add($"{route.Definition["operationId"]}");
            foreach (var parameter in route.Definition["parameters"].Items())
                Read(parameter["schema"], $"{route.Name} {parameter["in"]} {parameter["name"]}", route.Name, isInput: true, (bool?)parameter["required"] == true);

            ReadContent(route.Definition["requestBody"], $"{route.Name} body", route.Name, isInput: true);
            foreach (var (status, response) in route.Definition["responses"].Fields())
                ReadContent(document.Resolve(response), $"{route.Name} {status}", route.Name, isInput: false);
        }

        // By event, because a webhook's own name changes when it gains a second one.
        foreach (var schema in document.Routes("webhooks").Select(webhook => webhook.Body!["schema"]!))
        {
            foreach (var name in schema["properties"]!["type"]!["enum"].Texts())
            {
                Read(schema, $"event {name}", parent: null, isInput: false);
                _places[$"event {name}.type"].Values.Clear();
            }
        }
    }

    public static List<string> Breaks(JsonNode before, JsonNode after)
    {
        var (old, now) = (new Compatibility(before)._places, new Compatibility(after)._places);
        var gone = old.Where(place => !now.ContainsKey(place.Key) && (place.Value.Parent is not { } parent || now.ContainsKey(parent))).Select(place => $"{place.Key} is gone");
        var demanded = now
            .Where(place => place.Value is { IsInput: true, IsRequired: true, Parent: { } parent } && old.ContainsKey(parent) && old.GetValueOrDefault(place.Key)?.IsRequired != true)
            .Select(place => $"{place.Key} is now required");
        var changed = old.Where(place => now.ContainsKey(place.Key)).SelectMany(place => Changes(place.Value, now[place.Key]).Select(change => $"{place.Key} {change}"));
        return [.. gone, .. demanded, .. changed];
    }

    private static IEnumerable<string> Changes(Place old, Place now)
    {
        // A request may come to take more. An answer may only stop being null.
        if (old.IsInput ? !now.Types.IsSupersetOf(old.Types) : !now.Types.IsSubsetOf(old.Types) || old.Types.Except(now.Types).Any(type => type != "null"))
            yield return $"was {string.Join(" or ", old.Types)}, and is {string.Join(" or ", now.Types)}";
        if (!old.IsInput && old.IsRequired && !now.IsRequired)
            yield return "may now be missing";
        if (old.IsInput && old.Values.Count == 0 && now.Values.Count > 0)
            yield return "now takes only some values";
        foreach (var value in old.Values.Except(now.Values))
            yield return $"has lost {value}";
    }

    private Place Add(string name, string? parent, bool isInput, bool isRequired = false) => _places[name] = new(parent, isInput, isRequired);

    private void ReadContent(JsonNode? message, string name, string parent, bool isInput)
    {
        if (message is null)
            return;

        Add(name, parent, isInput, (bool?)message["required"] == true);
        foreach (var (type, media) in message["content"].Fields())
            Read(media["schema"], $"{name} {type}", name, isInput);
    }

    private void Read(JsonNode? schema, string name, string? parent, bool isInput, bool isRequired = false) => Merge(schema, name, Add(name, parent, isInput, isRequired));

    private void Merge(JsonNode? node, string name, Place place)
    {
        if (node is not JsonObject schema)
            return;

        if (schema.RefName() is { } component)
        {
            place.Types.Add(component);
            if ($"{(place.IsInput ? "request" : "answer")} {component}" is var shared && !_places.ContainsKey(shared))
                Read(_document.Resolve(schema), shared, parent: null, place.IsInput);
        }

        place.Types.UnionWith(schema["type"].Texts().Select(type => type != "null" && schema["format"] is { } format ? $"{type} ({format})" : type));
        place.Values.UnionWith(schema["enum"].Texts().Select(value => $"{schema["title"]} {value}".Trim()));
        foreach (var choice in (schema["oneOf"] ?? schema["anyOf"]).Items())
            Merge(choice, name, place);
        foreach (var (field, value) in schema["properties"].Fields())
            Read(value, $"{name}.{field}", name, place.IsInput, schema["required"].Texts().Contains(field));
        if ((schema["items"] ?? schema["additionalProperties"]) is JsonObject element)
            Read(element, $"{name}[]", name, place.IsInput);
    }

    /// <summary>A route, parameter, body, answer, schema or field. A route's type is its operation id.</summary>
    private sealed record Place(string? Parent, bool IsInput, bool IsRequired)
    {
        public SortedSet<string> Types { get; } = new(StringComparer.Ordinal);

        public HashSet<string> Values { get; } = [];
    }
}
