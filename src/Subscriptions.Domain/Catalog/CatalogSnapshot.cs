namespace Subscriptions.Domain.Catalog;

/// <summary>The catalog at one moment, with every earlier version that a subscriber may still be on.</summary>
public sealed class CatalogSnapshot
{
    private readonly Dictionary<(EntryKind, string), CatalogEntry> _latest = [];
    private readonly Dictionary<(EntryKind, string, int), CatalogEntry> _versions = [];

    /// <param name="history">Every entry, oldest first.</param>
    public CatalogSnapshot(IReadOnlyList<CatalogEntry> history)
    {
        History = history;
        foreach (var entry in history)
            _latest[(entry.Kind, entry.Key)] = _versions[(entry.Kind, entry.Key, entry.Version)] = entry;

        Current = Assemble();
    }

    public IReadOnlyList<CatalogEntry> History { get; }

    public IEnumerable<CatalogEntry> Latest => _latest.Values;

    /// <summary>What is not archived.</summary>
    public CatalogDefinition Current { get; }

    public CatalogEntry? FindEntry(EntryKind kind, string key) => _latest.GetValueOrDefault((kind, key));

    /// <summary>Archived features too, because older plan versions still grant them.</summary>
    public Feature? FindFeature(string key) => (Feature?)FindEntry(EntryKind.Feature, key)?.Definition;

    public Coupon? FindCoupon(string key) => FindActive<Coupon>(EntryKind.Coupon, key);

    public TaxRate? FindTaxRate(string? country, string? region) => country is null
        ? null
        : FindActive<TaxRate>(EntryKind.TaxRate, TaxRate.KeyOf(country, region)) ?? FindActive<TaxRate>(EntryKind.TaxRate, country);

    /// <summary>Today's terms of a price that is on sale.</summary>
    public Offer? FindOffer(string priceKey)
    {
        if (FindEntry(EntryKind.Price, priceKey) is not { Archived: false } price)
            return null;

        var plan = _latest[(EntryKind.Plan, price.Parent!)];
        return Resolve(new OfferKey(plan.Parent!, ((Plan)plan.Definition).Key, plan.Version, priceKey, price.Version));
    }

    public Offer Resolve(OfferKey key) => new(
        key,
        (Product)_latest[(EntryKind.Product, key.Product)].Definition,
        PlanAt(key.Product, key.Plan, key.PlanVersion),
        (Price)_versions[(EntryKind.Price, key.Price, key.PriceVersion)].Definition);

    public Plan PlanAt(string product, string plan, int version) =>
        (Plan)_versions[(EntryKind.Plan, CatalogEntry.PlanKey(product, plan), version)].Definition;

    /// <summary>A plan later in the product's list, or the same plan for at least as long a period.</summary>
    public bool IsUpgrade(Offer from, Offer to)
    {
        if (from.Plan.Key == to.Plan.Key)
            return to.Price.Period.AverageDays >= from.Price.Period.AverageDays;

        // An archived plan has no place in the list, so its price per day has to speak for it.
        var current = EntryOf(from);
        return current.Archived
            ? to.Price.Amount / to.Price.Period.AverageDays >= from.Price.Amount / from.Price.Period.AverageDays
            : EntryOf(to).Position > current.Position;
    }

    private CatalogEntry EntryOf(Offer offer) => _latest[(EntryKind.Plan, CatalogEntry.PlanKey(offer.Key.Product, offer.Key.Plan))];

    private T? FindActive<T>(EntryKind kind, string key)
        where T : class =>
        FindEntry(kind, key) is { Archived: false } entry ? (T)entry.Definition : null;

    private CatalogDefinition Assemble()
    {
        var active = Latest.Where(entry => !entry.Archived).OrderBy(entry => entry.Position).ToLookup(entry => (entry.Kind, entry.Parent));

        List<T> List<T>(EntryKind kind, string? parent = null) => [.. active[(kind, parent)].Select(entry => (T)entry.Definition)];

        Product WithPlans(Product product) => product with
        {
            Plans = List<Plan>(EntryKind.Plan, product.Key)
                .ConvertAll(plan => plan with { Prices = List<Price>(EntryKind.Price, CatalogEntry.PlanKey(product.Key, plan.Key)) }),
        };

        return new CatalogDefinition(
            List<Feature>(EntryKind.Feature),
            List<Product>(EntryKind.Product).ConvertAll(WithPlans),
            List<CreditRule>(EntryKind.CreditRule),
            List<Coupon>(EntryKind.Coupon),
            List<TaxRate>(EntryKind.TaxRate));
    }
}
