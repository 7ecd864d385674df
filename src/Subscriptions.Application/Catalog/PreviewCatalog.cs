using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public sealed record PreviewCatalogQuery(CatalogDefinition Catalog) : IQuery<CatalogResult>;

internal sealed class PreviewCatalogHandler(ICatalogStore store, ICatalogUsage usage) : IRequestHandler<PreviewCatalogQuery, CatalogResult>
{
    public async Task<CatalogResult> Handle(PreviewCatalogQuery query, CancellationToken ct) =>
        new(DryRun: true, (await CatalogDiff.BetweenAsync(await store.GetAsync(ct), query.Catalog, usage, ct)).Changes);
}
