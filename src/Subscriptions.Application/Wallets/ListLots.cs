using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Wallets;

/// <summary>Lots, used up or not, with who spent what of each.</summary>
public sealed record ListLotsQuery : PagedQuery, IQuery<Page<LotDocument>>
{
    public string? CustomerId { get; init; }

    public string? SubscriptionId { get; init; }
}

internal sealed class ListLotsValidator : PagedQueryValidator<ListLotsQuery>;

internal sealed class ListLotsHandler(Lists lists, Caller caller) : IRequestHandler<ListLotsQuery, Page<LotDocument>>
{
    public Task<Page<LotDocument>> Handle(ListLotsQuery query, CancellationToken ct) => lists.PageAsync(
        LotDocument.Model, query, [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("subscriptionId", query.SubscriptionId)], ct);
}
