namespace Subscriptions.Application.ReadModels;

/// <summary>Pages through the read store for list queries.</summary>
internal sealed class Lists(IReadStore store, IProjections projections)
{
    public async Task<Page<T>> PageAsync<T>(ReadModel<T> model, PagedQuery query, IEnumerable<Filter?> filters, CancellationToken ct)
    {
        if (query.Consistent == true)
            await projections.CatchUpAsync(ct);

        var found = await store.FindAsync(model, new DocumentQuery([.. filters.OfType<Filter>()], query.FetchSize(), query.After()), ct);
        return query.PageOfFetched(found, document => document.Position).Select(document => document.Body);
    }

    public async Task<IReadOnlyDictionary<string, T>> GetAsync<T>(ReadModel<T> model, IEnumerable<string?> ids, CancellationToken ct) =>
        (await store.GetAsync(model, [.. ids.OfType<string>().Distinct()], ct)).ToDictionary(document => document.Id, document => document.Body);
}
