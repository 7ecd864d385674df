using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Adds problem details to the document and to each of its operations.</summary>
internal static class Errors
{
    private const string Problem = """
        {
          "type": "object",
          "description": "RFC 9457 problem details.",
          "required": ["type", "title", "status", "detail", "code"],
          "properties": {
            "type": {"type": "string", "description": "Always about:blank."},
            "title": {"type": "string", "description": "The name of the HTTP status."},
            "status": {"type": "integer"},
            "detail": {"type": "string", "description": "For people: what is wrong, and what to do."},
            "code": {"$ref": "#/components/schemas/ErrorCode"},
            "errors": {
              "type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}},
              "description": "With `invalid_request`: the messages for each parameter or field, such as `products[0].name`. `$` is the whole body."
            },
            "rows": {"type": "array", "items": {"$ref": "#/components/schemas/RowError"}, "description": "With `invalid_request`, from an import."},
            "limit": {"type": ["null", "integer"], "description": "With a refused use of a feature, as are `used`, `remaining` and `resetsAt`."},
            "used": {"type": ["null", "integer"]},
            "remaining": {"type": ["null", "integer"]},
            "resetsAt": {"type": ["null", "string"], "format": "date-time"},
            "balance": {"type": "number", "description": "Credits with `insufficient_credits`, and minor units with `insufficient_balance`."},
            "needed": {"type": "number", "description": "With `insufficient_credits`."},
            "creditable": {"type": "integer", "description": "With `exceeds_amount_paid`."},
            "distanceKm": {"type": "number", "description": "With `route_too_long`, as is `maxDistanceKm`."},
            "maxDistanceKm": {"type": "number"},
            "retryAfterSeconds": {"type": "integer", "description": "With a 429."}
          }
        }
        """;

    public static readonly (string Status, string Name, string Meaning)[] Shared =
    [
        ("400", "Invalid", "`invalid_request`: the input is not valid, and `errors` says where."),
        ("401", "Unauthorized", "`unauthorized`: the key or token is missing or not valid."),
        ("403", "Forbidden", "`forbidden`: the caller's role may not do this."),
        ("default", "Other", "Another problem, such as a body that is too large. After a 429 or 503, wait for `Retry-After` and send the request again."),
    ];

    public static void AddTo(JsonNode document, ILookup<int, string> codes)
    {
        var components = document["components"]!;
        components["responses"] = new JsonObject(Shared.Select(error => KeyValuePair.Create(error.Name, (JsonNode?)Response(error.Meaning))));
        components["schemas"]!["Problem"] = JsonNode.Parse(Problem);
        components["schemas"]!["ErrorCode"] = new JsonObject
        {
            ["description"] = "Stable, for programs, and listed by HTTP status. A later version may add codes.",
            ["anyOf"] = new JsonArray([.. codes.Select(status => new JsonObject { ["title"] = $"{status.Key}", ["type"] = "string", ["enum"] = status.ToJson() })]),
        };

        foreach (var route in document.Routes())
        {
            var responses = route.Definition["responses"]!.AsObject();
            foreach (var (status, name, _) in Shared)
                responses[status] = Nodes.Ref(name, "responses");

            if (route.Method != "GET" || route.Parameters("path").Any() || route.Parameters("query").Any(parameter => $"{parameter["name"]}" == "customerId"))
                responses.Insert(responses.Count - 1, "404", Response("Something that the request names does not exist, or is another customer's."));
            if (route.Method != "GET")
                responses.Insert(responses.Count - 1, "409", Response("A business rule refused it. The code says which, and may be another than the examples show."));
        }
    }

    private static JsonObject Response(string meaning) =>
        new() { ["description"] = meaning, ["content"] = new JsonObject { [Nodes.ProblemJson] = new JsonObject { ["schema"] = Nodes.Ref("Problem") } } };
}
