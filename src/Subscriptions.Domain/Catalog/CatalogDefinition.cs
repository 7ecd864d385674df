namespace Subscriptions.Domain.Catalog;

/// <summary>A catalog as people write it. When one is applied, a list that is left out stays as it is.</summary>
public sealed record CatalogDefinition(
    IReadOnlyList<Feature>? Features = null,
    IReadOnlyList<Product>? Products = null,
    IReadOnlyList<CreditRule>? CreditRules = null,
    IReadOnlyList<Coupon>? Coupons = null,
    IReadOnlyList<TaxRate>? TaxRates = null)
{
    public CatalogDefinition Over(CatalogDefinition current) => new(
        Features ?? current.Features,
        Products ?? current.Products,
        CreditRules ?? current.CreditRules,
        Coupons ?? current.Coupons,
        TaxRates ?? current.TaxRates);
}
