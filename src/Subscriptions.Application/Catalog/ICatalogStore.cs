using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public interface ICatalogStore
{
    /// <summary>The catalog as of this moment, on every process.</summary>
    Task<CatalogSnapshot> GetAsync(CancellationToken ct);

    /// <summary>Reads it once other writers are done, and keeps them out until the transaction ends.</summary>
    Task<CatalogSnapshot> LockAsync(CancellationToken ct);

    Task AppendAsync(IReadOnlyList<CatalogEntry> entries, CancellationToken ct);
}

public interface ICatalogUsage
{
    /// <summary>Whether anyone has ever subscribed to one of these products.</summary>
    Task<bool> HasSubscribersAsync(IReadOnlyCollection<string> products, CancellationToken ct);
}

internal static class CatalogLookups
{
    public static Offer GetOffer(this CatalogSnapshot catalog, string price) =>
        catalog.FindOffer(price) ?? throw (catalog.FindEntry(EntryKind.Price, price) is null
            ? new NotFoundException("price", price)
            : (Exception)new DomainException("price_archived", $"Price '{price}' is archived. Choose one from GET /plans."));
}
