using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Copies a provider's invoices and their payments into our books, each once.</summary>
internal sealed class ManagedInvoices(IManagedSubscriptionRepository links, IPaymentRepository payments, PaymentLedger ledger, IUnitOfWork unitOfWork, Caller caller, Clock clock)
{
    public async Task MirrorAsync(ManagedSubscription link, Subscriber subscriber, Subscription subscription, ProviderSubscription remote, CancellationToken ct)
    {
        var account = subscriber.Account;
        foreach (var billed in remote.Invoices.Where(link.Covers).Where(billed => billed.Status != ProviderInvoiceStatus.Draft && (billed.IsRenewal || billed.Amount.MinorUnits > 0)))
        {
            var isCollected = billed.Status == ProviderInvoiceStatus.Open && remote.Status != ProviderSubscriptionStatus.Ended && billed.Amount.MinorUnits > 0;
            var invoice = await links.FindMirrorAsync(subscription.Id, billed.Id, ct);
            var isNew = invoice is null;
            if (isNew && (isCollected || billed.Status == ProviderInvoiceStatus.Paid))
            {
                // At the agreed price it says nothing of the plan, which we may have changed since.
                var sold = billed.PriceId == link.Agreed.PriceId ? null : subscription.FindStripeOffer(billed.PriceId, account.Catalog);
                invoice = subscription.Mirror(account, billed, sold ?? account.Catalog.Resolve(subscription.Offer), clock.Now);
                await unitOfWork.SaveChangesAsync(ct);
            }

            if (invoice is null || (!isNew && invoice.Status == InvoiceStatus.Paid))
                continue;

            if (billed.Status == ProviderInvoiceStatus.Paid)
                await BookPaymentAsync(link, subscriber, subscription, invoice, billed, ct);
            else if (isCollected)
                invoice.FollowCollection(billed.PayUrl is { } url ? new Checkout(url, billed.Id, link.Provider, null) : null, billed.FailedCharges, clock.Now);
            else if (invoice.Status == InvoiceStatus.Open)
                account.Void(invoice, clock.Now);

            await unitOfWork.SaveChangesAsync(ct);
        }
    }

    private async Task BookPaymentAsync(ManagedSubscription link, Subscriber subscriber, Subscription subscription, Invoice invoice, ProviderInvoice billed, CancellationToken ct)
    {
        if (await payments.ListOfInvoiceAsync(invoice.Id, ct) is [_, ..])
            return;

        // Money for a subscription that cannot go on is not kept for nothing: a void invoice sends it to the balance.
        var mayFollow = subscriber.MayFollowPayment(subscription, link.ProviderSubscriptionId);
        if (!mayFollow && invoice.Status == InvoiceStatus.Open)
            subscriber.Account.Void(invoice, clock.Now);

        if (invoice.Outstanding > 0)
        {
            var payment = Payment.Start(subscriber.Account, invoice, link.Provider, PaymentMethod.SavedMethod, caller.Actor, clock.Now);
            payment.Identify(billed.Id);
            await ledger.ReceiveAsync(subscriber.Account, invoice, payment, billed.ProviderPaymentId ?? billed.Id, ct);
        }

        if (mayFollow && invoice.Status == InvoiceStatus.Paid)
            subscriber.FollowPayment(subscription, invoice, caller.Actor, clock.Now);
    }
}
