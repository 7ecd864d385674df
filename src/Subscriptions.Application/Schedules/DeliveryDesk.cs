using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>What every command on a delivery subscription does around its own step: lock, catch up, settle, save and answer.</summary>
internal sealed class DeliveryDesk(
    Accounts accounts, IDeliverySubscriptionRepository subscriptions, IDeliveryRepository deliveries, DeliveryCopies presenter, IUnitOfWork unitOfWork, Caller caller, Clock clock)
{
    public delegate void Edit(BillingAccount account, DeliverySubscription subscription, IReadOnlyList<Delivery> today, Instant now);

    public async Task<DeliverySubscriptionDto> EditAsync(string id, Edit edit, CancellationToken ct)
    {
        var account = await accounts.LockAsync(await subscriptions.GetOwnerAsync(id, caller, ct), ct);
        var subscription = await subscriptions.GetAsync(id, ct);
        var today = await deliveries.ListAsync([id], subscription.Day, subscription.Day, ct);

        edit(account, subscription, [.. today.Where(delivery => delivery.Status != DeliveryStatus.Canceled)], clock.Now);
        subscription.Settle(account, clock.Now);
        return await SaveAsync(subscription, ct);
    }

    public async Task<DeliverySubscriptionDto> SaveAsync(DeliverySubscription subscription, CancellationToken ct)
    {
        await unitOfWork.SaveChangesAsync(ct);
        return await presenter.PresentAsync(subscription, subscription.LatestInvoiceId, ct);
    }
}
