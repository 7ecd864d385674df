using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Tells subscriptions what became of their invoices.</summary>
internal sealed class FollowInvoices(Subscribers subscribers, IInvoiceRepository invoices, Caller caller) :
    INotificationHandler<Raised<InvoicePaid>>,
    INotificationHandler<Raised<InvoiceChargeFailed>>,
    INotificationHandler<Raised<InvoiceVoided>>,
    INotificationHandler<Raised<CreditNoteIssued>>,
    IInvoiceOwner
{
    public async Task Handle(Raised<InvoicePaid> raised, CancellationToken ct)
    {
        var paid = raised.Event;
        if (await subscribers.FindAsync(paid.CustomerId, paid.SubscriptionId, ct) is var (subscriber, subscription)
            && (paid.Late || subscription.Pending?.InvoiceId == paid.InvoiceId))
        {
            subscriber.OnInvoicePaid(subscription, await invoices.GetAsync(paid.InvoiceId, ct), paid.Late, caller.Actor, paid.At);
        }
    }

    public async Task Handle(Raised<InvoiceChargeFailed> raised, CancellationToken ct) =>
        (await subscribers.LockAsync(raised.Event.CustomerId, ct)).OnChargeFailed(raised.Event);

    public async Task Handle(Raised<InvoiceVoided> raised, CancellationToken ct) =>
        (await subscribers.LockAsync(raised.Event.CustomerId, ct)).OnInvoiceVoided(raised.Event, caller.Actor);

    public async Task Handle(Raised<CreditNoteIssued> raised, CancellationToken ct) =>
        (await subscribers.LockAsync(raised.Event.CustomerId, ct)).OnCredited(raised.Event);

    public async Task<bool> CanReinstateAsync(Invoice invoice, CancellationToken ct) =>
        await subscribers.FindAsync(invoice.CustomerId, invoice.SubscriptionId, ct) is var (subscriber, subscription) && subscriber.CanReinstate(subscription, invoice);
}
