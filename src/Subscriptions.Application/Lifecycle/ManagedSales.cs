using Subscriptions.Application.Billing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Hands subscriptions to the provider that renews them, and notices when we have something to tell it.</summary>
internal sealed class ManagedSales(
    Subscribers subscribers, IManagedSubscriptionRepository links, ISubscriptionRepository subscriptions, IInvoiceRepository invoices, ManagedSync sync,
    PaymentProviders providers, Clock clock)
    : IRecurringSales, INotificationHandler<Raised<SubscriptionChanged>>
{
    public async Task<string?> ProviderPriceAsync(Invoice invoice, CancellationToken ct) =>
        await subscribers.FindAsync(invoice.CustomerId, invoice.SubscriptionId, ct) is var (subscriber, subscription)
            ? subscription.StripePriceFor(invoice, subscriber.Account.Catalog)
            : null;

    public async Task BeginAsync(Payment payment, string providerSubscriptionId, CancellationToken ct)
    {
        if (await links.FindAsync(payment.Provider, providerSubscriptionId, ct) is not null)
            return;

        var invoice = await invoices.GetAsync(payment.InvoiceId, ct);
        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(invoice.SubscriptionId, ct);
        var price = subscriber.Account.Catalog.Resolve(invoice.Offer!).Price;

        // A checkout whose money went to the balance bought nothing. Its subscription is not handed over, and so the first sync ends it.
        if (payment.Applied)
            subscription.HandOver(payment.Provider, providerSubscriptionId);

        var (changes, sold) = (subscriber.Account.Changes, new RenewalTerms(payment.ProviderPriceId, price.Period, null, StopsAtPeriodEnd: false, Ended: false));
        changes.Add(ManagedSubscription.Link(changes.NewId("msub"), subscription, payment.Provider, providerSubscriptionId, sold, clock.Now));
    }

    public async Task<string?> SyncAsync(string provider, string providerSubscriptionId, CancellationToken ct)
    {
        if (await links.FindAsync(provider, providerSubscriptionId, ct) is not { } link)
            return null;

        await sync.SyncAsync(link.Id, ct);
        return link.CustomerId;
    }

    public async Task UseMethodAsync(string customerId, string provider, string token, CancellationToken ct)
    {
        foreach (var managed in (await subscriptions.ListRelevantAsync(customerId, ct)).Where(subscription => subscription.IsLive && subscription.ManagedBy == provider))
            await providers.Get<ISubscriptionManager>(provider).UseMethodAsync(managed.ProviderSubscriptionId!, token, ct);
    }

    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var subscription = await subscriptions.GetAsync(raised.Event.SubscriptionId, ct);
        if (!subscription.WasEverManaged)
            return;

        var catalog = (await subscribers.LockAsync(subscription.CustomerId, ct)).Account.Catalog;
        foreach (var link in await links.ListOfSubscriptionAsync(subscription.Id, ct))
        {
            if (subscription.TermsFor(link.ProviderSubscriptionId, catalog) != link.Agreed)
                link.SyncSoon(clock.Now);
        }
    }
}
