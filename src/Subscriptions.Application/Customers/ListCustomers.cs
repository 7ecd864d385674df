using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Customers;

public sealed record ListCustomersQuery : PagedQuery, IQuery<Page<CustomerDocument>>
{
    public string? Type { get; init; }

    public string? Email { get; init; }
}

internal sealed class ListCustomersValidator : PagedQueryValidator<ListCustomersQuery>;

internal sealed class ListCustomersHandler(Lists lists) : IRequestHandler<ListCustomersQuery, Page<CustomerDocument>>
{
    public Task<Page<CustomerDocument>> Handle(ListCustomersQuery query, CancellationToken ct) =>
        lists.PageAsync(CustomerDocument.Model, query, [Filter.By("type", query.Type), Filter.By("email", query.Email)], ct);
}
