using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

public sealed record ListSubscriptionsQuery : PagedQuery, IQuery<Page<SubscriptionDto>>
{
    public string? CustomerId { get; init; }

    public string? Status { get; init; }

    public string? Product { get; init; }

    public string? Price { get; init; }
}

internal sealed class ListSubscriptionsValidator : PagedQueryValidator<ListSubscriptionsQuery>
{
    public ListSubscriptionsValidator() => RuleFor(q => q.Status).OneOf(typeof(SubscriptionStatus));
}

internal sealed class ListSubscriptionsHandler(Lists lists, PayLinks links, SubscriptionPresenter presenter, ICatalogStore catalogs, Caller caller)
    : IRequestHandler<ListSubscriptionsQuery, Page<SubscriptionDto>>
{
    public async Task<Page<SubscriptionDto>> Handle(ListSubscriptionsQuery query, CancellationToken ct)
    {
        Filter?[] filters =
        [
            Filter.By("customerId", caller.CustomerFilter(query.CustomerId)),
            Filter.By("status", query.Status),
            Filter.By("product", query.Product),
            Filter.By("price", query.Price),
        ];
        var page = await lists.PageAsync(SubscriptionDocument.Model, query, filters, ct);
        var invoices = await lists.GetAsync(InvoiceDocument.Model, page.Data.Select(subscription => subscription.LatestInvoiceId), ct);
        var catalog = await catalogs.GetAsync(ct);
        List<SubscriptionDto> data = [];
        foreach (var subscription in page.Data)
        {
            var invoice = invoices.GetValueOrDefault(subscription.LatestInvoiceId ?? "");
            data.Add(await presenter.WithCreditsAsync(new SubscriptionDto(subscription, invoice is null ? null : links.Present(invoice), catalog), ct));
        }

        return new Page<SubscriptionDto>(data, page.NextCursor);
    }
}
