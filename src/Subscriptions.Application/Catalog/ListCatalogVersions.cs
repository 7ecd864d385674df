using System.Globalization;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public sealed record ListCatalogVersionsQuery : PagedQuery, IQuery<Page<CatalogEntry>>
{
    public string? Kind { get; init; }

    public string? Key { get; init; }
}

internal sealed class ListCatalogVersionsValidator : PagedQueryValidator<ListCatalogVersionsQuery>
{
    public ListCatalogVersionsValidator() => RuleFor(q => q.Kind).OneOf(typeof(EntryKind));
}

internal sealed class ListCatalogVersionsHandler(ICatalogStore store) : IRequestHandler<ListCatalogVersionsQuery, Page<CatalogEntry>>
{
    public async Task<Page<CatalogEntry>> Handle(ListCatalogVersionsQuery query, CancellationToken ct)
    {
        var matching = (await store.GetAsync(ct)).History.Index().Reverse()
            .Where(row => (query.Kind is null || row.Item.Kind.ToSnakeCase() == query.Kind) && (query.Key is null || row.Item.Key == query.Key));
        return query.PageOf(matching, row => row.Index.ToString(CultureInfo.InvariantCulture)).Select(row => row.Item);
    }
}
