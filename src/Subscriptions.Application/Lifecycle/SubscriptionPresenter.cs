using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

internal sealed class SubscriptionPresenter(ICatalogStore catalogs, IInvoiceRepository invoices, PayLinks links, ICreditTotals credits)
{
    public async Task<SubscriptionDto> PresentAsync(Subscription subscription, CancellationToken ct)
    {
        var invoice = subscription.LatestInvoiceId is { } id ? await invoices.FindAsync(id, ct) : null;
        var catalog = await catalogs.GetAsync(ct);
        return await WithCreditsAsync(new SubscriptionDto(SubscriptionDocument.From(subscription, catalog), invoice is null ? null : links.Present(invoice), catalog), ct);
    }

    public async Task<SubscriptionDto> WithCreditsAsync(SubscriptionDto subscription, CancellationToken ct) =>
        subscription.PlanDetails.Credits is null
            ? subscription
            : subscription with { Credits = await credits.OfAsync(subscription.Id, subscription.CurrentPeriodStart, ct) };
}
