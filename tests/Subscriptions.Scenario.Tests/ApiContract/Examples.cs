using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Puts recorded exchanges into the document as its examples, and reads them out again.</summary>
internal static class Examples
{
    /// <returns>The operations that never succeeded, whose examples are made from their schemas.</returns>
    public static async Task<List<string>> Add(Recorder api)
    {
        // For the values in them.
        await api.Get("events?limit=200");
        var samples = new Samples(api);
        foreach (var route in api.Document.Routes())
        {
            AddSuccess(route, api, samples);
            AddRefusals(route, api);
        }

        Reply[] problems =
        [
            await api.Api.TryPost("subscriptions", new { customerId = "ann" }),
            await api.Api.As(null).TryGet("catalog"),
            await (await api.Api.AsRole("reader")).TryGet("api-keys"),
            await api.Api.TryPost("subscriptions", new StringContent("ann")),
        ];
        foreach (var (error, problem) in Errors.Shared.Zip(problems))
            api.Document["components"]!["responses"]![error.Name]!["content"]![Nodes.ProblemJson]!["example"] = problem.Json;

        var events = await Webhooks(api.Api);
        foreach (var media in api.Document.Routes("webhooks").Select(webhook => webhook.Body!))
        {
            var names = media["schema"]!["properties"]!["type"]!["enum"].Texts();
            media["example"] = new Scrubber().Answer(events.Find(sent => names.Contains($"{sent["type"]}")) ?? Unseen(media["schema"]!, samples, events[0]));
        }

        return [.. api.Document.Routes().Where(route => api.SuccessOf(route) is null).Select(route => route.Name)];
    }

    /// <summary>Every event so far, as a webhook carries it.</summary>
    public static async Task<List<JsonNode>> Webhooks(Service api) =>
    [
        .. from logged in await api.List("events")
           select new JsonObject { ["id"] = logged.Id, ["type"] = logged["type"], ["timestamp"] = logged["createdAt"], ["data"] = logged.At("data").Json!.DeepClone() },
    ];

    public static IEnumerable<Specimen> In(JsonNode document) =>
        from holder in document.Objects()
        where holder["schema"] is JsonObject
        from example in holder["examples"].Fields().Select(named => named.Value["value"]).Append(holder["example"]).OfType<JsonNode>()
        select new Specimen(example.GetPath(), holder["schema"]!, example);

    public static JsonNode Without(JsonNode document)
    {
        var copy = document.DeepClone();
        foreach (var holder in copy.Objects().Where(holder => holder["schema"] is JsonObject).ToList())
        {
            holder.Remove("example");
            holder.Remove("examples");
        }

        return copy;
    }

    private static JsonNode Unseen(JsonNode schema, Samples samples, JsonNode seen)
    {
        var made = samples.Answer(schema);
        (made["id"], made["timestamp"]) = (seen["id"]!.DeepClone(), made["data"]!["at"]?.DeepClone() ?? seen["timestamp"]!.DeepClone());
        return made;
    }

    private static void AddSuccess(Route route, Recorder api, Samples samples)
    {
        var (scrubber, success) = (new Scrubber(), api.SuccessOf(route));
        var request = success ?? api.Exchanges.First(exchange => exchange.Route == route);
        foreach (var (step, value) in Recorder.Steps(route.Path).Zip(Recorder.Steps(request.Url)).Where(pair => pair.First[0] == '{'))
            route.Parameters("path").Single(parameter => $"{{{parameter["name"]}}}" == step)["example"] = scrubber.Text(value);
        foreach (var pair in request.Url.Split('?', '&').Skip(1).Select(pair => pair.Split('=')).Where(pair => pair[0] != "consistent"))
        {
            var parameter = route.Parameters("query").Single(parameter => $"{parameter["name"]}" == pair[0]);
            parameter["example"] = $"{parameter["schema"]!["type"]}" == "string" ? scrubber.Text(pair[1]) : JsonNode.Parse(pair[1]);
        }

        route.Body?["example"] = scrubber.Request(request.Body!);
        foreach (var (type, media) in route.Success.Response["content"].Fields())
        {
            var answer = api.Exchanges.Find(exchange => exchange.Route == route && exchange.Succeeded && exchange.Reply.Json is null == (type != Nodes.Json))?.Answer;
            media["example"] = type == "text/csv" ? scrubber.Csv($"{answer}") : scrubber.Answer(answer ?? samples.Answer(media["schema"]!));
        }
    }

    private static void AddRefusals(Route route, Recorder api)
    {
        foreach (var status in api.Exchanges.Where(exchange => exchange.Route == route && exchange.Reply.Status is 404 or 409).GroupBy(exchange => exchange.Reply.Status, exchange => exchange.Reply))
        {
            var named = status.DistinctBy(problem => problem["code"])
                .Select(problem => KeyValuePair.Create(problem["code"], (JsonNode?)new JsonObject { ["value"] = new Scrubber().Answer(problem.Json!) }));
            route.Definition["responses"]![$"{status.Key}"]?["content"]![Nodes.ProblemJson]!["examples"] = new JsonObject(named);
        }
    }
}
