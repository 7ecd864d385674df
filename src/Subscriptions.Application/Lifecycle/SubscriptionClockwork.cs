using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Takes a subscription's due steps whenever its customer is locked, and has jobs lock the customers that have any.</summary>
internal sealed class SubscriptionClockwork(ISubscriptionRepository subscriptions, Subscribers subscribers, ISender sender)
    : INotificationHandler<CustomerLocked>, IDueWork
{
    public async Task Handle(CustomerLocked locked, CancellationToken ct)
    {
        if (await subscriptions.AnyDueAsync(locked.Customer.Id, locked.Now, ct))
            (await subscribers.LockAsync(locked.Customer.Id, ct)).CatchUp(locked.Now);
    }

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => subscriptions.FindDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => sender.Send(new CatchUpCustomerCommand(id), ct);
}
