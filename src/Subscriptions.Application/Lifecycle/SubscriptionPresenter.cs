using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

internal sealed class SubscriptionPresenter(ICatalogStore catalogs, IInvoiceRepository invoices, PayLinks links)
{
    public async Task<SubscriptionDto> PresentAsync(Subscription subscription, CancellationToken ct)
    {
        var invoice = subscription.LatestInvoiceId is { } id ? await invoices.FindAsync(id, ct) : null;
        return new SubscriptionDto(SubscriptionDocument.From(subscription, await catalogs.GetAsync(ct)), invoice is null ? null : links.Present(invoice));
    }
}
