using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Lifecycle;

public sealed record ListHistoryQuery : PagedQuery, IQuery<Page<HistoryDocument>>
{
    public required string Id { get; init; }
}

internal sealed class ListHistoryValidator : PagedQueryValidator<ListHistoryQuery>;

internal sealed class ListHistoryHandler(ISubscriptionRepository subscriptions, Lists lists, Caller caller) : IRequestHandler<ListHistoryQuery, Page<HistoryDocument>>
{
    public async Task<Page<HistoryDocument>> Handle(ListHistoryQuery query, CancellationToken ct)
    {
        await subscriptions.GetOwnerAsync(query.Id, caller, ct);
        return await lists.PageAsync(HistoryDocument.Model, query, [new Filter("subscriptionId", query.Id)], ct);
    }
}
