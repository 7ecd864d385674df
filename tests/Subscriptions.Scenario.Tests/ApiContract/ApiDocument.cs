using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Writes the OpenAPI document, examples aside, from a running service's routes and types.</summary>
internal static class ApiDocument
{
    public const string EventsTag = "Events";

    private const string Introduction = """
        Plans, entitlements, invoices, payments, credit wallets, deliveries and trips.

        Money is in integer minor units beside a currency. An unknown field or query parameter is a 400. A later version may add
        routes, fields, enum values, error codes and events, and takes none away.

        The examples are recorded from a sandbox with made-up customers, and long answers are cut short.
        """;

    private static readonly Dictionary<string, string> Tags = new()
    {
        ["Catalog"] = "What you sell: features, products, plans, prices, credit rules, coupons and tax rates.",
        ["Customers"] = "Who buys, under your own ids.",
        ["Plans"] = "What a customer may buy, and moving subscribers to a plan's newest version.",
        ["Subscriptions"] = "Buying, changing, pausing and ending.",
        ["Entitlements"] = "What a customer may do now, and counting what they use.",
        ["Commission"] = "Vendors' sales, and the fees on them.",
        ["Invoices"] = "What is owed, and its documents.",
        ["Payments"] = "Money coming in, through a provider or offline.",
        ["Credit notes and refunds"] = "Money going back.",
        ["Provider events"] = "The webhooks that payment providers sent.",
        ["Wallets"] = "Credits, their lots and their ledger.",
        ["Deliveries"] = "Goods that are delivered on a schedule.",
        ["Trips"] = "Passes for a fixed route, and their trips.",
        ["Reports"] = "Revenue, churn and usage.",
        ["Import, export and erasure"] = "Moving customers' data in and out.",
        ["Keys and tokens"] = "Who may call the API.",
        ["Notifications"] = "Your webhook endpoints, and the logs of webhooks and mail.",
        ["Operations"] = "Alerts, the event log, and the health of the books and the read store.",
        ["Sandbox"] = "A movable clock and test cards. A live server has none of these routes.",
        [EventsTag] = "What your webhook endpoints receive, signed as Standard Webhooks describes.",
    };

    public static void Register(IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.CreateSchemaReferenceId = new SchemaNames().Claim;
        options.AddSchemaTransformer(Schemas.Describe).AddOperationTransformer(Operations.Describe).AddDocumentTransformer(Events.AddSchemas);
    });

    public static async Task<JsonNode> Of(Service api)
    {
        var model = await api.Services.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1").GetOpenApiDocumentAsync();
        var document = JsonNode.Parse(await model.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1))!;
        Events.AddWebhooks(document);
        Schemas.Finish(document);
        Errors.AddTo(document, ErrorCodes.ByStatus(api.Services));

        document["info"] = JsonSerializer.SerializeToNode(new { title = "Subscriptions", version = "v1", description = Introduction, license = new { name = "Apache-2.0", identifier = "Apache-2.0" } });
        document["servers"] = JsonNode.Parse("""[{"url": "/"}]""");
        document["security"] = JsonNode.Parse("""[{"bearer": []}]""");
        document["components"]!["securitySchemes"] = JsonNode.Parse("""{"bearer": {"type": "http", "scheme": "bearer", "description": "An API key, a customer token or a JWT."}}""");

        var tags = Tags.Keys.Union(document.Routes().SelectMany(route => route.Definition["tags"].Texts()));
        document["tags"] = JsonSerializer.SerializeToNode(tags.Select(name => new { name, description = Tags.GetValueOrDefault(name, name) }));
        return document;
    }
}
