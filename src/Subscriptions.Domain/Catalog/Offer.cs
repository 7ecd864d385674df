namespace Subscriptions.Domain.Catalog;

/// <summary>Names one version of a plan and one version of its price. A subscriber keeps these until migrated.</summary>
public sealed record OfferKey(string Product, string Plan, int PlanVersion, string Price, int PriceVersion);

/// <summary>The terms behind an <see cref="OfferKey"/>. The product's policies are always today's.</summary>
public sealed record Offer(OfferKey Key, Product Product, Plan Plan, Price Price)
{
    public string Title => Product.Name == Plan.Name ? Plan.Name : $"{Product.Name}: {Plan.Name}";
}
