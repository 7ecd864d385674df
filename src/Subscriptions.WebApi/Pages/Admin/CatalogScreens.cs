using Subscriptions.Application.Billing.Printing;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class CatalogScreens
{
    private static readonly (string, string)[] Tabs =
        [("Products", "catalog"), ("Features", "features"), ("Credit rules", "credit-rules"), ("Coupons", "coupons"), ("Tax rates", "tax-rates")];

    public static async Task<View> Products(Visit visit)
    {
        var catalog = await visit.CatalogAsync();
        Block[] products = catalog.Products is [_, ..] all
            ? [.. all.Select(product => Draw(visit, catalog, product))]
            : [new Notice(Tone.Info, "The catalog is empty. Start from a preset, or create a product, then its plans and their prices.")];
        return new View("Catalog", products) { Actions = [visit.Link("Add a preset", "add-preset"), visit.Link("New product", "edit-product")?.Primary()] }.Among(visit, Tabs);
    }

    public static Task<View> Features(Visit visit) => ListAsync(visit, EntryKind.Feature, catalog => Table.Of(
        catalog.Features!,
        "No features yet. Create one, then give it a value in each plan.",
        ("Feature", f => Editable(visit, EntryKind.Feature, f.Key, f.Name ?? f.Key)),
        ("Key", f => Cell.Code(f.Key)),
        ("Kind", f => Words.Join(Words.Of(f.Kind), f.Public ? "Public" : null)),
        ("Resets", f => f.Kind != FeatureKind.Quota ? null : f.Reset is { } reset ? $"Every {reset.InWords()}" : "With the billing period"),
        ("Actions", f => Actions(visit, EntryKind.Feature, f.Key))));

    public static Task<View> CreditRules(Visit visit) => ListAsync(visit, EntryKind.CreditRule, catalog => Table.Of(
        catalog.CreditRules!,
        "No credit rules yet. Create one to say how many credits an action costs.",
        ("Rule", r => Editable(visit, EntryKind.CreditRule, r.Key, r.Name ?? r.Key)),
        ("Action", r => Cell.Code(r.Action)),
        ("Applies to", r => Words.Join(r.CustomerType, r.Module, r is { HasRange: true, By: { } by } ? $"{Words.Of(by)} from {Words.Number(r.Min ?? 0)}{(r.Max is { } max ? $" to {Words.Number(max)}" : "")}" : null)),
        ("Credits", r => new Cell(Words.Number(r.Credits) + (r.PerKm ? " per km" : "")) { AlignsRight = true }),
        ("Actions", r => Actions(visit, EntryKind.CreditRule, r.Key))));

    public static Task<View> Coupons(Visit visit) => ListAsync(visit, EntryKind.Coupon, catalog => Table.Of(
        catalog.Coupons!,
        "No coupons yet. Create one, and customers can enter its code when they subscribe.",
        ("Code", c => Editable(visit, EntryKind.Coupon, c.Key, c.Key)),
        ("Discount", c => c.PercentOff is { } percent ? Display.Percent(percent) : Display.Amount(c.AmountOff ?? 0, c.Currency!)),
        ("Lasts", c => c.Periods is { } periods ? $"{periods} periods" : Words.Of(c.Duration)),
        ("Products", c => c.Products is [_, ..] ? string.Join(", ", c.Products) : "All"),
        ("Most uses", c => Cell.Number(c.MaxRedemptions)),
        ("Expires", c => Cell.Date(c.ExpiresAt, visit.Zone)),
        ("Actions", c => Actions(visit, EntryKind.Coupon, c.Key))));

    public static Task<View> TaxRates(Visit visit) => ListAsync(visit, EntryKind.TaxRate, catalog => Table.Of(
        catalog.TaxRates!,
        "No tax rates, so no tax is charged. Create one for each country or region where you collect it.",
        ("Where", t => Editable(visit, EntryKind.TaxRate, t.Key, t.Key)),
        ("Name", t => t.Name),
        ("Rate", t => $"{Display.Percent(t.Percent)}, {(t.Inclusive ? "included in" : "added to")} prices"),
        ("Actions", t => Actions(visit, EntryKind.TaxRate, t.Key))));

    private static Table Draw(Visit visit, CatalogDefinition catalog, Product product)
    {
        (string, string?)[] Under(Plan? plan = null) => [("product", product.Key), ("plan", plan?.Key)];
        Cell Prices(Plan plan) => new(null)
        {
            Links = [.. plan.Prices.Select(price => new Link(
                price.Trial ? $"Trial, {price.Period.InWords()}" : Words.Price(price.Amount, price.Currency, price.Period),
                visit.Link("", "edit-price", price.Key, Under(plan))?.Url ?? visit.Url("catalog-changes", null, ("key", price.Key))) { Style = "chip" })],
        };

        return Table.Of(
            product.Plans,
            "This product has no plans yet. Add one, then give it a price.",
            ("Plan", plan => new Cell(plan.Name)
            {
                Url = visit.Link("", "edit-plan", plan.Key, Under())?.Url,
                Note = plan.Trips is { } trips ? $"Trip plan: {trips.PerMonth} a month, up to {Words.Number(trips.MaxDistanceKm)} km"
                    : plan.Credits is { } credits ? $"Credit pack: {Words.Number(credits)} credits"
                    : Words.Join(catalog.Describe(plan.Features)),
            }),
            ("Prices", Prices),
            ("Actions", plan => Cell.Actions(visit.Link("Add price", "edit-price", null, Under(plan)), visit.Link("Edit", "edit-plan", plan.Key, Under()))))
            with
        {
            Title = product.Name,
            Actions = [visit.Link("Add plan", "edit-plan", null, Under()), visit.Link("Edit product", "edit-product", product.Key)],
        };
    }

    private static async Task<View> ListAsync(Visit visit, EntryKind kind, Func<CatalogDefinition, Table> draw) =>
        new View("Catalog", draw(await visit.CatalogAsync())) { Actions = [visit.Link($"New {CatalogEditor.NounOf(kind)}", CatalogEditor.FormOf(kind))?.Primary()] }.Among(visit, Tabs);

    private static Cell Editable(Visit visit, EntryKind kind, string key, string text) => new(text) { Url = visit.Link("", CatalogEditor.FormOf(kind), key)?.Url };

    private static Cell Actions(Visit visit, EntryKind kind, string key) => Cell.Actions(visit.Link("Edit", CatalogEditor.FormOf(kind), key), CatalogEditor.ArchiveLink(visit, kind, key));
}
