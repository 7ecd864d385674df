using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Customers;

public sealed record ListCustomersQuery : PagedQuery, IQuery<Page<CustomerDocument>>
{
    public string? Type { get; init; }

    public string? Email { get; init; }

    /// <summary>The start of a name or an email address in any case, or a whole id.</summary>
    public string? Search { get; init; }
}

internal sealed class ListCustomersValidator : PagedQueryValidator<ListCustomersQuery>
{
    public ListCustomersValidator() => RuleFor(q => q.Search).Line();
}

internal sealed class ListCustomersHandler(Lists lists, IReadStore store, IProjections projections) : IRequestHandler<ListCustomersQuery, Page<CustomerDocument>>
{
    private const string LastCharacter = "\U0010FFFF";

    public Task<Page<CustomerDocument>> Handle(ListCustomersQuery query, CancellationToken ct)
    {
        Filter?[] filters = [Filter.By("type", query.Type), Filter.By("email", query.Email)];
        return query.Search is { } text ? SearchAsync(query, text.Trim(), [.. filters.OfType<Filter>()], ct) : lists.PageAsync(CustomerDocument.Model, query, filters, ct);
    }

    /// <summary>The store has no "or", so each way to match is a range of its own, and their first pages are merged.</summary>
    private async Task<Page<CustomerDocument>> SearchAsync(ListCustomersQuery query, string text, Filter[] filters, CancellationToken ct)
    {
        if (query.Consistent == true)
            await projections.CatchUpAsync(ct);

        var prefix = CustomerSearchDocument.KeyOf(text);
        Filter[] StartOf(string field) => [new(field, prefix, Comparison.AtLeast), new(field, prefix + LastCharacter, Comparison.Below)];

        List<StoredDocument<CustomerSearchDocument>> found = [];
        foreach (var match in new[] { StartOf("nameKey"), StartOf("emailKey"), [new("customerId", text)] })
            found.AddRange(await store.FindAsync(CustomerSearchDocument.Model, new DocumentQuery([.. match, .. filters], query.FetchSize(), query.After()), ct));

        var page = query.PageOfFetched([.. found.DistinctBy(hit => hit.Id).OrderByDescending(hit => hit.Position, StringComparer.Ordinal)], hit => hit.Position);
        var customers = await lists.GetAsync(CustomerDocument.Model, page.Data.Select(hit => hit.Id), ct);
        return new([.. page.Data.Select(hit => customers.GetValueOrDefault(hit.Id)).OfType<CustomerDocument>()], page.NextCursor);
    }
}
