using Subscriptions.Application.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Opens a customer's subscriptions for change, under their lock and caught up with the clock.</summary>
internal sealed class Subscribers(Accounts accounts, ISubscriptionRepository subscriptions, UnitOfWorkCache cache, Caller caller)
{
    public async Task<Subscriber> LockAsync(string customerId, CancellationToken ct)
    {
        var account = await accounts.LockAsync(customerId, ct);
        return cache.Find<Subscriber>(customerId) ?? cache.Keep(customerId, new Subscriber(account, await subscriptions.ListRelevantAsync(customerId, ct)));
    }

    public async Task<(Subscriber Subscriber, Subscription Subscription)> LockSubscriptionAsync(string id, CancellationToken ct)
    {
        var subscriber = await LockAsync(await subscriptions.GetOwnerAsync(id, caller, ct), ct);
        return (subscriber, subscriber.Find(id) ?? subscriber.Include(await subscriptions.GetAsync(id, ct)));
    }

    /// <summary>For an event's subject, which may be a delivery subscription instead.</summary>
    public async Task<(Subscriber Subscriber, Subscription Subscription)?> FindAsync(string customerId, string id, CancellationToken ct)
    {
        var subscriber = await LockAsync(customerId, ct);
        var subscription = subscriber.Find(id) ?? (await subscriptions.FindAsync(id, ct) is { } ended ? subscriber.Include(ended) : null);
        return subscription is null ? null : (subscriber, subscription);
    }
}
