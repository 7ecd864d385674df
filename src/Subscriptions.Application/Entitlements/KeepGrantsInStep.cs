using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Entitlements;

internal sealed class KeepGrantsInStep(ISubscriptionRepository subscriptions, IAccessWriter access) : INotificationHandler<Raised<SubscriptionChanged>>
{
    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var subscription = await subscriptions.GetAsync(raised.Event.SubscriptionId, ct);
        var grants = await access.ListGrantsAsync(subscription.CustomerId, ct);
        var unclaimed = grants.Where(grant => grant.SubscriptionId == subscription.Id).ToDictionary(grant => grant.CustomerId);
        var others = grants.Where(grant => grant.SubscriptionId != subscription.Id).ToLookup(grant => grant.CustomerId);

        foreach (var holder in AccessGrant.HoldersOf(subscription))
        {
            if (unclaimed.Remove(holder, out var grant))
                grant.Follow(subscription);
            else
                access.Add(grant = AccessGrant.For(holder, subscription));

            foreach (var outdated in others[holder].Where(grant.Supersedes))
                access.Remove(outdated);
        }

        foreach (var formerMember in unclaimed.Values)
            access.Remove(formerMember);
    }
}
