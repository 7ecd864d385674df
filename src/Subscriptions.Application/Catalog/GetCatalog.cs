using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public sealed record GetCatalogQuery : IQuery<CatalogDefinition>;

internal sealed class GetCatalogHandler(ICatalogStore store) : IRequestHandler<GetCatalogQuery, CatalogDefinition>
{
    public async Task<CatalogDefinition> Handle(GetCatalogQuery query, CancellationToken ct) => (await store.GetAsync(ct)).Current;
}
