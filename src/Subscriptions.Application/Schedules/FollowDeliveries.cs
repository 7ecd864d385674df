using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Keeps a delivery subscription in step with the clock, its invoices and its deliveries.</summary>
internal sealed class FollowDeliveries(Accounts accounts, IDeliverySubscriptionRepository subscriptions, IInvoiceRepository invoices, ISender sender, Caller caller) :
    INotificationHandler<CustomerLocked>,
    INotificationHandler<Raised<InvoicePaid>>,
    INotificationHandler<Raised<InvoiceVoided>>,
    INotificationHandler<Raised<DeliveryChanged>>,
    INotificationHandler<Raised<PrepaymentReleased>>,
    IInvoiceOwner,
    IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => subscriptions.FindDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => sender.Send(new CatchUpCustomerCommand(id), ct);

    public async Task Handle(CustomerLocked locked, CancellationToken ct)
    {
        foreach (var subscription in await subscriptions.ListDueAsync(locked.Customer.Id, locked.Now, ct))
            subscription.CatchUp(await accounts.LockAsync(locked.Customer.Id, ct), locked.Now);
    }

    public async Task Handle(Raised<InvoicePaid> raised, CancellationToken ct) =>
        (await FindAsync(raised.Event.SubscriptionId, ct))?.OnInvoicePaid(await accounts.LockAsync(raised.Event.CustomerId, ct), raised.Event);

    public async Task Handle(Raised<InvoiceVoided> raised, CancellationToken ct) =>
        (await FindAsync(raised.Event.SubscriptionId, ct))?.OnInvoiceVoided(await accounts.LockAsync(raised.Event.CustomerId, ct), raised.Event);

    public async Task Handle(Raised<DeliveryChanged> raised, CancellationToken ct)
    {
        if (raised.Event.IsOutcome)
            (await subscriptions.GetAsync(raised.Event.SubscriptionId, ct)).OnOutcome(await accounts.LockAsync(raised.Event.CustomerId, ct), raised.Event);
    }

    /// <summary>An admin may have given back some of the invoice already, and it cannot give more than it took.</summary>
    public async Task Handle(Raised<PrepaymentReleased> raised, CancellationToken ct)
    {
        var released = raised.Event;
        var invoice = await invoices.GetAsync(released.InvoiceId, ct);
        var request = new CreditRequest(Math.Min(released.Amount, invoice.Creditable), CreditCause.NotDelivered, released.Reason, caller.Actor);
        if (request.Amount > 0)
            (await accounts.LockAsync(released.CustomerId, ct)).Credit(invoice, request, refunded: 0, released.At);
    }

    /// <summary>What was delivered is owed whenever the money comes. Dates that were never delivered are not sold again.</summary>
    public async Task<bool> CanReinstateAsync(Invoice invoice, CancellationToken ct) => await FindAsync(invoice.SubscriptionId, ct) is { Billing: DeliveryBilling.Postpaid };

    private async Task<DeliverySubscription?> FindAsync(string id, CancellationToken ct) =>
        id.StartsWith($"{DeliverySubscription.IdPrefix}_", StringComparison.Ordinal) ? await subscriptions.FindAsync(id, ct) : null;
}
