using Subscriptions.Application.Payments;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>What every command on one subscription does around its own step: lock, catch up, save and answer.</summary>
internal sealed class SubscriptionEditor(Subscribers subscribers, SubscriptionPresenter presenter, PaymentGuard guard, IUnitOfWork unitOfWork, Caller caller, Clock clock)
{
    public delegate void Edit(Subscriber subscriber, Subscription subscription, Actor actor, Instant now);

    public async Task<SubscriptionDto> EditAsync(string id, Edit edit, CancellationToken ct)
    {
        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(id, ct);
        edit(subscriber, subscription, caller.Actor, clock.Now);
        return await SaveAsync(subscription, ct);
    }

    /// <summary>For a step that can make the saved method be charged at once, which counts as a payment operation.</summary>
    public async Task<SubscriptionDto> EditAndChargeAsync(string id, Edit edit, CancellationToken ct)
    {
        var edited = await EditAsync(id, edit, ct);
        if (edited.LatestInvoice?.NextChargeAt <= clock.Now)
            await guard.CountOperationAsync(edited.CustomerId, ct);

        return edited;
    }

    public async Task<SubscriptionDto> SaveAsync(Subscription subscription, CancellationToken ct)
    {
        await unitOfWork.SaveChangesAsync(ct);
        return await presenter.PresentAsync(subscription, ct);
    }
}
