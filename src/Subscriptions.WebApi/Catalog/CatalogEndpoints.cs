using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.WebApi.Catalog;

internal static class CatalogEndpoints
{
    private const string PlanPath = "/products/{product}/plans";
    private const string PricePath = "/products/{product}/plans/{plan}/prices";

    public static void MapCatalog(this IEndpointRouteBuilder api)
    {
        var catalog = api.MapGroup("/catalog").WithTags("Catalog");

        catalog.MapGet("", async (ISender sender, CancellationToken ct) => AsWritten(await sender.Send(new GetCatalogQuery(), ct)))
            .Produces<CatalogDefinition>()
            .Describe("getCatalog", "Get the catalog, in the form that it is applied in", Roles.Readers);
        catalog.MapPut("", Apply)
            .Accepts<CatalogDefinition>("application/json")
            .Describe("applyCatalog", "Apply a whole catalog, or see the difference with dryRun", Roles.Admin);
        catalog.MapQuery<ListCatalogVersionsQuery, Page<CatalogEntry>>("/versions")
            .Describe("listCatalogVersions", "List every version of every item, archived ones included", Roles.Readers);
        catalog.MapGet("/presets/{name}", (string name) => AsWritten(Presets.Load(name)))
            .Produces<CatalogDefinition>()
            .Describe("getPreset", $"Get a preset: {string.Join(", ", Presets.Names)}", Roles.Readers);
        catalog.MapPost("/presets/{name}", (string name, ISender sender, CancellationToken ct) => sender.OkAsync(new MergeCatalogCommand(Presets.Load(name)), ct))
            .Describe("addPreset", "Add a preset to the catalog", Roles.Admin);

        catalog.MapItem<Feature>("/features", EntryKind.Feature);
        catalog.MapItem<Product>("/products", EntryKind.Product);
        catalog.MapItem<Plan>(PlanPath, EntryKind.Plan);
        catalog.MapItem<Price>(PricePath, EntryKind.Price);
        catalog.MapItem<CreditRule>("/credit-rules", EntryKind.CreditRule);
        catalog.MapItem<Coupon>("/coupons", EntryKind.Coupon);
        catalog.MapItem<TaxRate>("/tax-rates", EntryKind.TaxRate);
    }

    /// <summary>The body is often a file as someone saved it, so it is read as one rather than bound.</summary>
    private static async Task<Ok<CatalogResult>> Apply(HttpRequest request, bool? dryRun, ISender sender, CancellationToken ct)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, ct);
        var catalog = CatalogJson.Parse(body.ToArray());
        return await sender.OkAsync<CatalogResult>(dryRun == true ? new PreviewCatalogQuery(catalog) : new ApplyCatalogCommand(catalog), ct);
    }

    private static JsonHttpResult<CatalogDefinition> AsWritten(CatalogDefinition catalog) => TypedResults.Json(catalog, CatalogJson.Options);

    private static void MapItem<T>(this RouteGroupBuilder catalog, string path, EntryKind kind)
    {
        EditCatalogCommand Edit(HttpRequest request, EditMode mode, string? key, T? item) =>
            new(kind, mode, key, item, (string?)request.RouteValues["product"], (string?)request.RouteValues["plan"]);

        var words = kind.ToSnakeCase().Replace('_', ' ');
        catalog.MapPost(path, (HttpRequest request, T body, ISender sender, CancellationToken ct) => sender.CreatedAsync(Edit(request, EditMode.Create, null, body), null, ct))
            .Describe($"create{kind}", $"Create a {words}", Roles.Admin);
        catalog.MapPut($"{path}/{{key}}", (HttpRequest request, string key, T body, ISender sender, CancellationToken ct) => sender.OkAsync(Edit(request, EditMode.Update, key, body), ct))
            .Describe($"update{kind}", $"Update a {words}, which makes a new version", Roles.Admin);
        catalog.MapDelete($"{path}/{{key}}", (HttpRequest request, string key, ISender sender, CancellationToken ct) => sender.OkAsync(Edit(request, EditMode.Archive, key, default), ct))
            .Describe($"archive{kind}", $"Archive a {words}", Roles.Admin);
    }
}
