namespace Subscriptions.Domain.Catalog;

public enum EntryKind
{
    Feature,
    Product,
    Plan,
    Price,
    CreditRule,
    Coupon,
    TaxRate,
}

/// <summary>One state of one catalog item. Entries are only ever added.</summary>
/// <param name="Key">A plan's is <c>product/plan</c>, because two products may each have a "basic".</param>
/// <param name="Parent">The key of a plan's product or of a price's plan.</param>
/// <param name="Definition">The item itself, without its plans or prices.</param>
public sealed record CatalogEntry(EntryKind Kind, string Key, string? Parent, int Position, object Definition)
{
    /// <summary>Rises when the definition changes, not when the item moves or is archived.</summary>
    public int Version { get; init; }

    public bool Archived { get; init; }

    public Instant ChangedAt { get; init; }

    public Actor ChangedBy { get; init; } = Actor.System;

    public static string PlanKey(string product, string plan) => $"{product}/{plan}";

    public static Type TypeOf(EntryKind kind) => kind switch
    {
        EntryKind.Feature => typeof(Feature),
        EntryKind.Product => typeof(Product),
        EntryKind.Plan => typeof(Plan),
        EntryKind.Price => typeof(Price),
        EntryKind.CreditRule => typeof(CreditRule),
        EntryKind.Coupon => typeof(Coupon),
        _ => typeof(TaxRate),
    };

    public static IEnumerable<CatalogEntry> Flatten(CatalogDefinition catalog)
    {
        var products = catalog.Products ?? [];
        return
        [
            .. Number(catalog.Features, EntryKind.Feature, feature => feature.Key),
            .. Number([.. products.Select(product => product with { Plans = [] })], EntryKind.Product, product => product.Key),
            .. products.SelectMany(PlansAndPrices),
            .. Number(catalog.CreditRules, EntryKind.CreditRule, rule => rule.Key),
            .. Number(catalog.Coupons, EntryKind.Coupon, coupon => coupon.Key),
            .. Number(catalog.TaxRates, EntryKind.TaxRate, rate => rate.Key),
        ];
    }

    private static IEnumerable<CatalogEntry> PlansAndPrices(Product product) =>
        product.Plans.SelectMany((plan, position) =>
        {
            var key = PlanKey(product.Key, plan.Key);
            return Number(plan.Prices, EntryKind.Price, price => price.Key, key)
                .Prepend(new CatalogEntry(EntryKind.Plan, key, product.Key, position, plan with { Prices = [] }));
        });

    private static IEnumerable<CatalogEntry> Number<T>(IReadOnlyList<T>? items, EntryKind kind, Func<T, string> key, string? parent = null)
        where T : notnull =>
        (items ?? []).Select((item, position) => new CatalogEntry(kind, key(item), parent, position, item));
}
