using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Entitlements;

public sealed record ListSalesQuery : PagedQuery, IQuery<Page<SaleDocument>>
{
    public string? CustomerId { get; init; }

    public string? SubscriptionId { get; init; }
}

internal sealed class ListSalesValidator : PagedQueryValidator<ListSalesQuery>;

internal sealed class ListSalesHandler(Lists lists, Caller caller) : IRequestHandler<ListSalesQuery, Page<SaleDocument>>
{
    public Task<Page<SaleDocument>> Handle(ListSalesQuery query, CancellationToken ct) => lists.PageAsync(
        SaleDocument.Model, query, [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("subscriptionId", query.SubscriptionId)], ct);
}
