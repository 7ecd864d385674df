using Subscriptions.Application.Billing;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record ListDeliverySubscriptionsQuery : PagedQuery, IQuery<Page<DeliverySubscriptionDto>>
{
    public string? CustomerId { get; init; }

    public string? VendorId { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListDeliverySubscriptionsValidator : PagedQueryValidator<ListDeliverySubscriptionsQuery>
{
    public ListDeliverySubscriptionsValidator() => RuleFor(q => q.Status).OneOf(typeof(ScheduleStatus));
}

internal sealed class ListDeliverySubscriptionsHandler(Lists lists, PayLinks payLinks, CalendarLinks calendars, Caller caller)
    : IRequestHandler<ListDeliverySubscriptionsQuery, Page<DeliverySubscriptionDto>>
{
    public async Task<Page<DeliverySubscriptionDto>> Handle(ListDeliverySubscriptionsQuery query, CancellationToken ct)
    {
        Filter?[] filters = [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("vendorId", query.VendorId), Filter.By("status", query.Status)];
        var page = await lists.PageAsync(DeliverySubscriptionDocument.Model, query, filters, ct);
        var invoices = await lists.GetAsync(InvoiceDocument.Model, page.Data.Select(subscription => subscription.LatestInvoiceId), ct);
        return page.Select(subscription => new DeliverySubscriptionDto(
            subscription, invoices.GetValueOrDefault(subscription.LatestInvoiceId ?? "") is { } invoice ? payLinks.Present(invoice) : null, calendars.UrlOf(subscription.Id)));
    }
}
