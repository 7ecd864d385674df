using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record ListDeliveriesQuery : PagedQuery, IQuery<Page<DeliveryDocument>>
{
    public string? SubscriptionId { get; init; }

    public string? CustomerId { get; init; }

    public string? VendorId { get; init; }

    public string? Date { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListDeliveriesValidator : PagedQueryValidator<ListDeliveriesQuery>
{
    public ListDeliveriesValidator()
    {
        RuleFor(q => q.Status).OneOf(typeof(DeliveryStatus));
        RuleFor(q => q.Date).Date();
    }
}

internal sealed class ListDeliveriesHandler(Lists lists, Caller caller) : IRequestHandler<ListDeliveriesQuery, Page<DeliveryDocument>>
{
    public Task<Page<DeliveryDocument>> Handle(ListDeliveriesQuery query, CancellationToken ct) => lists.PageAsync(
        DeliveryDocument.Model,
        query,
        [
            Filter.By("subscriptionId", query.SubscriptionId),
            Filter.By("customerId", caller.CustomerFilter(query.CustomerId)),
            Filter.By("vendorId", query.VendorId),
            Filter.By("date", query.Date),
            Filter.By("status", query.Status),
        ],
        ct);
}
