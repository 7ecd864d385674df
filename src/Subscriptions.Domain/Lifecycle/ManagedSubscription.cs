using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Domain.Lifecycle;

/// <summary>Ties a subscription to the one at a provider that renews it.</summary>
public sealed class ManagedSubscription : Aggregate
{
    private static readonly Duration QuietInterval = Duration.FromDays(1);
    private static readonly Duration RenewalInterval = Duration.FromHours(2);

    private ManagedSubscription()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string SubscriptionId { get; private init; } = "";

    public string Provider { get; private init; } = "";

    public string ProviderSubscriptionId { get; private init; } = "";

    /// <summary>The terms when both sides last agreed. Whichever side differs from them has made a change.</summary>
    public RenewalTerms Agreed { get; private set; } = null!;

    /// <summary>Rises with each exchange, so that an answer which another has overtaken is not used.</summary>
    public long Exchanges { get; private set; }

    public Instant SyncedAt { get; private set; }

    /// <summary>Null once the provider's subscription has ended.</summary>
    public Instant? SyncAt { get; private set; }

    /// <summary>When it was taken over from another system. Null if it was bought here.</summary>
    public Instant? ImportedAt { get; private set; }

    public static ManagedSubscription Link(string id, Subscription subscription, string provider, string providerSubscriptionId, RenewalTerms agreed, Instant now) => new()
    {
        Id = id,
        CustomerId = subscription.CustomerId,
        SubscriptionId = subscription.Id,
        Provider = provider,
        ProviderSubscriptionId = providerSubscriptionId,
        Agreed = agreed,
        SyncedAt = now,
        SyncAt = now,
    };

    public static ManagedSubscription Import(string id, Subscription subscription, string provider, string providerSubscriptionId, Price price, Instant now)
    {
        subscription.HandOver(provider, providerSubscriptionId);
        var link = Link(id, subscription, provider, providerSubscriptionId, new RenewalTerms(price.StripePriceId, price.Period, null, StopsAtPeriodEnd: false, Ended: false), now);
        link.ImportedAt = now;
        return link;
    }

    /// <summary>What the provider collected before an import is in the books of the system that it came from.</summary>
    public bool Covers(ProviderInvoice invoice) => !(invoice.PaidAt < ImportedAt);

    public void SyncSoon(Instant now)
    {
        if (SyncAt is not null)
            (SyncedAt, SyncAt) = (now, now);
    }

    /// <summary>Planned before the provider is called, so that a failure or a crash is followed by another try.</summary>
    public void PlanRetry(Instant now) => SyncAt = SyncAt is null ? null : CheckSchedule.Next(SyncedAt, now);

    public bool TryClaim(Instant now)
    {
        var isDue = SyncAt <= now;
        if (isDue)
            PlanRetry(now);

        return isDue;
    }

    public RenewalTerms Agree(RenewalTerms terms)
    {
        Exchanges++;
        return Agreed = terms;
    }

    /// <summary>Looks again daily, and more often once a renewal is due, in case webhooks are lost.</summary>
    public void Rest(bool hasEnded, Instant? paidThrough, Instant now)
    {
        (SyncedAt, Exchanges) = (now, Exchanges + 1);
        SyncAt = hasEnded ? null : Instant.Min(now + QuietInterval, Instant.Max(paidThrough ?? now, now) + RenewalInterval);
    }
}
