using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Entitlements;

/// <summary>What one subscription means for one customer's access. Kept in step in the same transaction, so a check is one read.</summary>
public sealed class AccessGrant(
    string customerId, string subscriptionId, string ownerId, DateTimeZone timeZone, string product = "", string plan = "", int planVersion = 0, SubscriptionStatus status = default,
    Instant? startedAt = null, Instant? usageSince = null, Instant? periodEnd = null, Instant changedAt = default, Instant? validUntil = null)
{
    /// <summary>The owner or a member.</summary>
    public string CustomerId { get; private init; } = customerId;

    public string SubscriptionId { get; private init; } = subscriptionId;

    public string OwnerId { get; private init; } = ownerId;

    public string Product { get; private set; } = product;

    public string Plan { get; private set; } = plan;

    public int PlanVersion { get; private set; } = planVersion;

    public SubscriptionStatus Status { get; private set; } = status;

    public DateTimeZone TimeZone { get; private init; } = timeZone;

    public Instant? StartedAt { get; private set; } = startedAt;

    public Instant? UsageSince { get; private set; } = usageSince;

    public Instant? PeriodEnd { get; private set; } = periodEnd;

    public Instant ChangedAt { get; private set; } = changedAt;

    /// <summary>From then on the grant is out of date, and the subscription itself must be asked.</summary>
    public Instant? ValidUntil { get; private set; } = validUntil;

    public static IEnumerable<string> HoldersOf(Subscription subscription) =>
        subscription.Members.Select(member => member.CustomerId).Prepend(subscription.CustomerId);

    public static AccessGrant For(string customerId, Subscription subscription)
    {
        var grant = new AccessGrant(customerId, subscription.Id, subscription.CustomerId, subscription.TimeZone);
        grant.Follow(subscription);
        return grant;
    }

    public void Follow(Subscription subscription)
    {
        (Product, Plan, PlanVersion, Status) = (subscription.Product, subscription.Plan, subscription.PlanVersion, subscription.Status);
        (StartedAt, UsageSince, ChangedAt) = (subscription.StartedAt, subscription.UsageSince, subscription.ChangedAt);
        PeriodEnd = subscription.Periods is [var running, ..] ? running.End : null;
        ValidUntil = subscription.IsLive ? subscription.NextStepAt : null;
    }

    /// <summary>Of a product's ended subscriptions only the latest matters, but one never paid for cannot stand in for one that ran.</summary>
    public bool Supersedes(AccessGrant other) =>
        other.CustomerId == CustomerId && other.OwnerId == OwnerId && other.Product == Product && Status.HasEnded() && other.Status.HasEnded()
        && (other.ChangedAt < ChangedAt || (other.ChangedAt == ChangedAt && string.CompareOrdinal(other.SubscriptionId, SubscriptionId) < 0))
        && (StartedAt is not null || other.StartedAt is null);
}
