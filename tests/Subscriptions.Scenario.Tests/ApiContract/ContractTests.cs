using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Subscriptions.Scenario.Tests.Notifications;
using Subscriptions.Scenario.Tests.Payments;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Holds the service to <c>docs/openapi.json</c>.</summary>
[OwnStores]
public sealed class ContractTests(ITestOutputHelper output)
{
    private static readonly string Location = Path.Combine(SharedData.RepositoryRoot, "docs", "openapi.json");
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static JsonNode Committed => JsonNode.Parse(File.ReadAllText(Location))!;

    /// <summary><c>scripts/update-contract</c> runs this to write the document, which it does only after the checks that come first.</summary>
    [Fact]
    public async Task The_service_keeps_the_committed_contract_and_adds_nothing_unwritten()
    {
        await using var stores = new TestStores(useServers: false);
        await using var receiver = await Receiver.Start();
        await using var stripe = await FakeProvider.Start("stripe");
        var settings = new Dictionary<string, string?>(stripe.Settings) { ["Subscriptions:PublicUrl"] = "https://billing.example.com", ["Payments:ReturnUrls"] = "https://shop.example.com/" };
        await using var api = await Service.Start(new ServiceOptions { Now = "2027-01-01T09:00:00Z", Stores = stores, Settings = settings, Services = ApiDocument.Register });
        var document = await ApiDocument.Of(api);

        // The tour stumbles over most breaks, so they are named before it. Enums and dates in a query are known only after it.
        Expect(Compatibility.Breaks(Committed, document).Where(change => !change.Contains(" query ")), "These changes would break clients");
        var recorder = new Recorder(api, document);
        await new Tour(recorder, new Till(api, stripe), $"{receiver.Url}/billing").Take();
        await new Sweep(recorder).Run();
        Expect(Compatibility.Breaks(Committed, document), "These changes would break clients");
        Expect(SchemaCheck.Faults(document, [.. Answers(recorder), .. Events(document, await Examples.Webhooks(api))]), "The service answers otherwise than its document says");

        if (Environment.GetEnvironmentVariable("SUBSCRIPTIONS_UPDATE_CONTRACT") == "true")
        {
            foreach (var route in await Examples.Add(recorder))
                output.WriteLine($"{route} never succeeded, so its examples are made from its schemas. A step in {nameof(Tour)} would record real ones.");

            await File.WriteAllTextAsync(Location, $"{document.ToJsonString(Readable)}\n");
            return;
        }

        Assert.True(JsonNode.DeepEquals(Examples.Without(Committed), document), "The API has grown, or its descriptions have changed. Run scripts/update-contract.");
        Assert.True(JsonNode.DeepEquals(Committed, (await api.As(null).Get("/openapi/v1.json")).Json), "The served document is not the committed one. Build again.");
    }

    [Fact]
    public void Every_operation_has_a_summary_and_errors_and_examples_that_fit_its_schemas()
    {
        var document = Committed;
        var bare = from route in document.Routes()
                   let shown = route.Success.Response["content"].Fields().Select(media => media.Value).Concat(route.Parameters("path")).Append(route.Body).OfType<JsonNode>()
                   where route.Definition["summary"] is null || route.Definition["responses"]!["400"] is null || shown.Any(part => part["example"] is null)
                   select route.Name;
        Expect(bare, "These lack a summary, errors or an example");
        Expect(SchemaCheck.Faults(document, [.. Examples.In(document)]), "These examples do not fit their schemas");

        var customer = document["paths"]!["/api/v1/customers/{id}"]!["get"]!["responses"]!["200"]!["content"]![Nodes.Json]!["example"]!;
        (customer["createdAt"], customer["colour"]) = ("yesterday", "red");
        Assert.Equal(2, SchemaCheck.Faults(document, [.. Examples.In(document).Where(example => example.Value == customer)]).Count);
    }

    [Fact]
    public void Each_kind_of_break_is_found_and_additions_are_none()
    {
        const string Subscribe = "paths|/api/v1/subscriptions|post", List = "paths|/api/v1/subscriptions|get|parameters";
        const string Invoice = "components|schemas|Invoice", Request = "components|schemas|SubscribeRequest";
        (string Path, string? Value, string? Break)[] planted =
        [
            (Subscribe, null, "POST /api/v1/subscriptions is gone"),
            ($"{Subscribe}|operationId", "\"buy\"", "was createSubscription, and is buy"),
            ($"{Subscribe}|responses|201", null, "POST /api/v1/subscriptions 201 is gone"),
            ("paths|/api/v1/subscriptions/{id}/cancel|post|requestBody|required", "true", "cancel body is now required"),
            ($"{List}|0", null, "query customerId is gone"),
            ($"{List}|0|required", "true", "query customerId is now required"),
            ($"{List}|0|schema|enum", """["ann"]""", "query customerId now takes only some values"),
            ($"{List}|1|schema|enum|0", null, "query status has lost unpaid"),
            ($"{Invoice}|properties|total", null, "answer Invoice.total is gone"),
            ($"{Invoice}|properties|total|type", "\"number\"", "Invoice.total was integer (int64), and is number"),
            ($"{Invoice}|properties|id|type", """["null", "string"]""", "Invoice.id was string, and is null or string"),
            ($"{Invoice}|properties|dueAt|format", "\"date\"", "Invoice.dueAt was string (date-time), and is string (date)"),
            ($"{Invoice}|properties|lines|items", """{"type": "string"}""", "Invoice.lines[] was InvoiceLine, and is string"),
            ($"{Invoice}|required|0", null, "Invoice.id may now be missing"),
            ($"{Request}|properties|coupon", null, "request SubscribeRequest.coupon is gone"),
            ($"{Request}|properties|coupon|type", "\"string\"", "coupon was null or string, and is string"),
            ($"{Request}|required", """["customerId", "price", "coupon"]""", "SubscribeRequest.coupon is now required"),
            ("components|schemas|InvoiceStatus|enum|0", null, "InvoiceStatus has lost open"),
            ("components|schemas|ErrorCode|anyOf|0|enum|0", "\"bad_request\"", "ErrorCode has lost 400 invalid_request"),
            ("components|schemas|ErrorCode|anyOf|0|title", "\"422\"", "ErrorCode has lost 400 invalid_request"),
            ("components|schemas|InvoicePaidData|properties|total", null, "InvoicePaidData.total is gone"),
            ("webhooks|trip.*|post|requestBody|content|application/json|schema|properties|type|enum|0", null, "event trip.created is gone"),
            ("paths|/api/v1/gifts", """{"post": {"operationId": "give", "parameters": [{"name": "to", "in": "query", "required": true}]}}""", null),
            ($"{Invoice}|properties|colour", """{"type": "string"}""", null),
            ($"{Request}|properties|colour", """{"type": "string"}""", null),
            ($"{Request}|required|0", null, null),
            ("components|schemas|InvoiceStatus|enum", """["draft", "open", "paid", "void"]""", null),
        ];
        var committed = Examples.Without(Committed);
        foreach (var (path, value, expected) in planted)
        {
            var breaks = Compatibility.Breaks(committed, Changed(committed, path.Split('|'), value));
            Assert.True(expected is null ? breaks is [] : breaks.Exists(found => found.Contains(expected)), $"{path} = {value} gave: {string.Join("; ", breaks)}");
        }
    }

    private static void Expect(IEnumerable<string> faults, string what) => Assert.True(!faults.Any(), $"{what}:\n{string.Join('\n', faults)}");

    private static IEnumerable<Specimen> Answers(Recorder recorder) =>
        from exchange in recorder.Exchanges
        where exchange.Reply.Json is not null
        let responses = exchange.Route.Definition["responses"]!
        let response = responses[$"{exchange.Reply.Status}"] ?? responses["default"]!
        select new Specimen($"{exchange.Route.Name} {exchange.Reply.Status}", recorder.Document.Resolve(response)["content"].Fields().First().Value["schema"]!, exchange.Reply.Json);

    private static IEnumerable<Specimen> Events(JsonNode document, List<JsonNode> events) =>
        from sent in events.DistinctBy(sent => $"{sent["type"]}")
        let schemas = document.Routes("webhooks").Select(webhook => webhook.Body!["schema"]!)
        select new Specimen($"{sent["type"]}", schemas.FirstOrDefault(schema => schema["properties"]!["type"]!["enum"].Texts().Contains($"{sent["type"]}")) ?? false, sent);

    /// <param name="value">JSON, or null to remove what is there.</param>
    private static JsonNode Changed(JsonNode document, string[] path, string? value)
    {
        var copy = document.DeepClone();
        switch (path[..^1].Aggregate(copy, (node, step) => node is JsonArray ? node[int.Parse(step, null)]! : node[step]!))
        {
            case JsonArray items when value is null: items.RemoveAt(int.Parse(path[^1], null)); break;
            case JsonArray items: items[int.Parse(path[^1], null)] = JsonNode.Parse(value); break;
            case JsonObject fields when value is null: fields.Remove(path[^1]); break;
            case var fields: fields[path[^1]] = JsonNode.Parse(value!); break;
        }

        return copy;
    }
}
