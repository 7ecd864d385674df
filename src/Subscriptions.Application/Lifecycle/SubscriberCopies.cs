using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>A subscriber on which anything can be tried, because nothing is saved.</summary>
internal sealed record SubscriberCopy(Subscriber Subscriber, ScratchChangeSet Scratch);

/// <summary>Gives queries the subscriber as of now, by taking the due steps on a copy. No job has to have run.</summary>
internal sealed class SubscriberCopies(ICustomerRepository customers, ISubscriptionRepository subscriptions, AccountLoader accounts, Caller caller, Clock clock)
    : IInvoiceForesight
{
    public async Task<SubscriberCopy> LoadAsync(string customerId, CancellationToken ct)
    {
        // The books are read first: a job that commits in between then leaves nothing due, rather than a spent balance.
        var scratch = new ScratchChangeSet();
        var account = await accounts.LoadAsync(await customers.GetAsync(customerId, ct), scratch, ct);
        var subscriber = new Subscriber(account, await subscriptions.ListRelevantAsync(customerId, ct));
        subscriber.CatchUp(clock.Now);
        return new SubscriberCopy(subscriber, scratch);
    }

    public async Task<(SubscriberCopy Copy, Subscription Subscription)> LoadSubscriptionAsync(string id, CancellationToken ct)
    {
        var copy = await LoadAsync(await subscriptions.GetOwnerAsync(id, caller, ct), ct);
        return (copy, copy.Subscriber.Find(id) ?? copy.Subscriber.Include(await subscriptions.GetAsync(id, ct)));
    }

    public async Task<Invoice?> CatchUpCopyAsync(Invoice open, CancellationToken ct) =>
        await subscriptions.AnyDueAsync(open.CustomerId, clock.Now, ct) ? (await LoadAsync(open.CustomerId, ct)).Subscriber.Account.FindInvoice(open.Id) : null;
}
