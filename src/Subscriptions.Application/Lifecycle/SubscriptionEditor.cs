using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>What every command on one subscription does around its own step: lock, catch up, save and answer.</summary>
internal sealed class SubscriptionEditor(Subscribers subscribers, SubscriptionPresenter presenter, IUnitOfWork unitOfWork, Caller caller, Clock clock)
{
    public delegate void Edit(Subscriber subscriber, Subscription subscription, Actor actor, Instant now);

    public async Task<SubscriptionDto> EditAsync(string id, Edit edit, CancellationToken ct)
    {
        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(id, ct);
        edit(subscriber, subscription, caller.Actor, clock.Now);
        return await SaveAsync(subscription, ct);
    }

    public async Task<SubscriptionDto> SaveAsync(Subscription subscription, CancellationToken ct)
    {
        await unitOfWork.SaveChangesAsync(ct);
        return await presenter.PresentAsync(subscription, ct);
    }
}
