using Subscriptions.Application.Alerts;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Keeps a subscription in step with the provider that renews it. Events only prompt it: it always works from the provider's present state.</summary>
internal sealed class ManagedSync(
    IUnitOfWork unitOfWork, IManagedSubscriptionRepository links, Subscribers subscribers, ManagedInvoices invoices, PaymentProviders providers, AlertDesk alerts,
    Caller caller, Clock clock) : IDueWork
{
    private const int MostRounds = 3;

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => links.FindDueAsync(now, limit, ct);

    public async Task RunAsync(string id, CancellationToken ct)
    {
        if (!await WithLinkAsync(id, (link, _, _) => Task.FromResult(link.TryClaim(clock.Now))))
            return;

        try
        {
            await SyncAsync(id, ct);
        }
        catch (DomainException refusal)
        {
            await WithLinkAsync(id, async (link, _, _) =>
            {
                var message = $"Subscription {link.SubscriptionId} cannot be kept in step with {link.ProviderSubscriptionId} at {link.Provider}. It is tried again. {refusal.Message}";
                await alerts.RaiseAsync(AlertKind.DeadLetter, $"{id}:{link.SyncedAt.ToUnixTimeSeconds()}", link.CustomerId, message, CancellationToken.None);
                return true;
            });
        }
    }

    /// <summary>Each round reads the provider's state, books it, and sends what we have changed. What the rounds leave is due again.</summary>
    public async Task SyncAsync(string id, CancellationToken ct)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var seen = await links.GetAsync(id, ct);
            var manager = providers.Get<ISubscriptionManager>(seen.Provider);
            caller.Identify(new Actor(ActorKind.Provider, seen.Provider));

            var remote = await manager.FetchAsync(seen.ProviderSubscriptionId, ct);
            if (await WithLinkAsync(id, (link, subscriber, subscription) => BookAsync(link, seen.Exchanges, subscriber, subscription, remote)) is not { } unsent)
                return;

            await manager.UpdateAsync(seen.ProviderSubscriptionId, unsent.Agreed, unsent.Wanted, unsent.PaidThrough, ct);
            await WithLinkAsync(id, (link, _, _) => Task.FromResult(link.Agree(unsent.Wanted)));
        }
    }

    /// <returns>Our own changes, if the provider has yet to hear of any. They go first, and its changes are taken in the next round.</returns>
    private async Task<Unsent?> BookAsync(ManagedSubscription link, long exchangesSeen, Subscriber subscriber, Subscription subscription, ProviderSubscription remote)
    {
        if (link.Exchanges != exchangesSeen)
        {
            link.SyncSoon(clock.Now);
            return null;
        }

        RenewalTerms Ours() => subscription.TermsFor(link.ProviderSubscriptionId, subscriber.Account.Catalog);
        var (weChanged, hasEnded) = (Ours() != link.Agreed, remote.Status == ProviderSubscriptionStatus.Ended);
        await invoices.MirrorAsync(link, subscriber, subscription, remote, CancellationToken.None);

        // Our wait ran out while the provider is still collecting. If it succeeds, the subscription comes back.
        var mayRecover = remote.Status == ProviderSubscriptionStatus.Active && subscription is { Status: SubscriptionStatus.Expired, AutoRenew: true }
            && subscriber.MayFollowPayment(subscription, link.ProviderSubscriptionId);
        if (!hasEnded && !mayRecover && (Ours().Ended || (weChanged && Ours() != link.Agreed)))
        {
            link.PlanRetry(clock.Now);
            return new Unsent(link.Agreed, Ours(), subscription.CurrentPeriodEnd ?? clock.Now);
        }

        if (!Ours().Ended)
        {
            await WarnOfUnknownPricesAsync(link, subscriber, subscription, remote);
            subscriber.Follow(subscription, remote, caller.Actor, clock.Now);
        }

        // Following can end it too, and then the provider must still be told.
        link.Agree(Ours().Ended && !hasEnded ? link.Agreed : Ours());
        link.Rest(hasEnded, subscription.CurrentPeriodEnd, clock.Now);
        return null;
    }

    private async Task WarnOfUnknownPricesAsync(ManagedSubscription link, Subscriber subscriber, Subscription subscription, ProviderSubscription remote)
    {
        foreach (var price in new[] { remote.PriceId, remote.NextPriceId }.Where(price => price is not null && subscription.FindStripeOffer(price, subscriber.Account.Catalog) is null))
        {
            var message = $"{link.Provider} has price {price} on subscription {subscription.Id}, and no price of '{subscription.Product}' has that stripePriceId. The plan stays until one does.";
            await alerts.RaiseAsync(AlertKind.PaymentMismatch, $"{link.Id}:{price}", link.CustomerId, message, CancellationToken.None);
        }
    }

    private Task<T> WithLinkAsync<T>(string id, Func<ManagedSubscription, Subscriber, Subscription, Task<T>> work) => unitOfWork.ExecuteAsync(
        async () =>
        {
            var subscriber = await subscribers.LockAsync(await links.GetOwnerAsync(id, caller, CancellationToken.None), CancellationToken.None);
            var link = await links.GetAsync(id, CancellationToken.None);
            return await work(link, subscriber, (await subscribers.LockSubscriptionAsync(link.SubscriptionId, CancellationToken.None)).Subscription);
        },
        CancellationToken.None);

    private sealed record Unsent(RenewalTerms Agreed, RenewalTerms Wanted, Instant PaidThrough);
}
