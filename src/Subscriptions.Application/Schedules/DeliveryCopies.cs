using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Gives queries a delivery subscription as of now, by working through the due days on a copy.</summary>
internal sealed class DeliveryCopies(
    IDeliverySubscriptionRepository subscriptions, ICustomerRepository customers, IInvoiceRepository invoices, AccountLoader accounts,
    PayLinks payLinks, CalendarLinks calendars, Clock clock)
    : IInvoiceForesight
{
    /// <returns>The copy's books, or null if nothing was due.</returns>
    public async Task<BillingAccount?> CatchUpAsync(DeliverySubscription copy, CancellationToken ct)
    {
        if (!(copy.NextStepAt <= clock.Now))
            return null;

        var account = await accounts.LoadAsync(await customers.GetAsync(copy.CustomerId, ct), new ScratchChangeSet(), ct);
        copy.CatchUp(account, clock.Now);
        return account;
    }

    public async Task<DeliverySubscriptionDto> PresentAsync(DeliverySubscription subscription, string? invoiceId, CancellationToken ct, BillingAccount? copy = null)
    {
        var invoice = invoiceId is null ? null : copy?.FindInvoice(invoiceId) ?? await invoices.GetAsync(invoiceId, ct);
        return new DeliverySubscriptionDto(DeliverySubscriptionDocument.From(subscription), invoice is null ? null : payLinks.Present(invoice), calendars.UrlOf(subscription.Id));
    }

    public async Task<Invoice?> CatchUpCopyAsync(Invoice open, CancellationToken ct) =>
        open.Reason == InvoiceReason.Deliveries ? (await CatchUpAsync(await subscriptions.GetAsync(open.SubscriptionId, ct), ct))?.FindInvoice(open.Id) : null;
}
