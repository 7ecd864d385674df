using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Adds these items to the catalog, in place of any with the same key, and leaves the others.</summary>
public sealed record MergeCatalogCommand(CatalogDefinition Catalog) : ICommand<CatalogResult>;

internal sealed class MergeCatalogHandler(CatalogWriter writer) : IRequestHandler<MergeCatalogCommand, CatalogResult>
{
    public Task<CatalogResult> Handle(MergeCatalogCommand command, CancellationToken ct) => writer.WriteAsync(
        current => new CatalogDefinition(
            Merge(current.Features, command.Catalog.Features, feature => feature.Key),
            Merge(current.Products, command.Catalog.Products, product => product.Key),
            Merge(current.CreditRules, command.Catalog.CreditRules, rule => rule.Key),
            Merge(current.Coupons, command.Catalog.Coupons, coupon => coupon.Key),
            Merge(current.TaxRates, command.Catalog.TaxRates, rate => rate.Key)),
        ct);

    private static List<T> Merge<T>(IReadOnlyList<T>? current, IReadOnlyList<T>? added, Func<T, string> key)
    {
        var replacements = (added ?? []).ToLookup(key);
        return [.. (current ?? []).Select(item => replacements[key(item)].DefaultIfEmpty(item).First()).UnionBy(added ?? [], key)];
    }
}
