using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record ListProviderEventsQuery : PagedQuery, IQuery<Page<ProviderEventDocument>>
{
    public string? Provider { get; init; }

    public string? Status { get; init; }

    public string? CustomerId { get; init; }
}

internal sealed class ListProviderEventsValidator : PagedQueryValidator<ListProviderEventsQuery>
{
    public ListProviderEventsValidator() => RuleFor(q => q.Status).OneOf(typeof(ProviderEventStatus));
}

internal sealed class ListProviderEventsHandler(Lists lists) : IRequestHandler<ListProviderEventsQuery, Page<ProviderEventDocument>>
{
    public Task<Page<ProviderEventDocument>> Handle(ListProviderEventsQuery query, CancellationToken ct) => lists.PageAsync(
        ProviderEventDocument.Model, query, [Filter.By("provider", query.Provider), Filter.By("status", query.Status), Filter.By("customerId", query.CustomerId)], ct);
}
