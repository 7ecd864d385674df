using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Every change to the catalog, whole or of one item, is checked and stored the same way.</summary>
internal sealed class CatalogWriter(ICatalogStore store, ICatalogUsage usage, Caller caller, Clock clock)
{
    public async Task<CatalogResult> WriteAsync(Func<CatalogDefinition, CatalogDefinition> edit, CancellationToken ct)
    {
        var current = await store.LockAsync(ct);
        var diff = await CatalogDiff.BetweenAsync(current, edit(current.Current), usage, ct);
        if (diff.Entries is [_, ..] entries)
            await store.AppendAsync([.. entries.Select(entry => entry with { ChangedAt = clock.Now, ChangedBy = caller.Actor })], ct);

        return new CatalogResult(DryRun: false, diff.Changes);
    }
}
