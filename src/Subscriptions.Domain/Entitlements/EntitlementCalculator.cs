using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Entitlements;

public static class EntitlementCalculator
{
    private static readonly Instant NoWindow = Instant.FromUnixTimeSeconds(0);

    /// <param name="grants">All of the customer's, each valid at <paramref name="now"/>.</param>
    public static Entitlement Evaluate(
        Feature feature, string customerId, IReadOnlyList<AccessGrant> grants, IReadOnlyList<UsageCounter> counters, CatalogSnapshot catalog, Instant now)
    {
        // Most customers have one running plan, which needs no weighing against others.
        if (grants is not [var only] || !only.Status.GivesAccess() || catalog.PlanAt(only.Product, only.Plan, only.PlanVersion).Grant(feature.Key) is not { } value)
            return Weigh(feature, customerId, grants, counters, catalog, now);

        return new Entitlement(feature, AccessReason.Ok, feature.Kind == FeatureKind.Value ? value.Text : null, feature.Kind switch
        {
            FeatureKind.Limit => [Count(new CounterKey(only.OwnerId, feature.Key, ""), NoWindow, null, value.Number, counters)],
            FeatureKind.Quota => [Quota(feature, only, value.Number, counters, now)],
            _ => [],
        });
    }

    /// <summary>What is used of a counted feature on one subscription, whatever its status.</summary>
    public static long UsedOn(Subscription subscription, Feature feature, IReadOnlyList<UsageCounter> counters, Instant at) => feature.Kind switch
    {
        FeatureKind.Limit => Count(new CounterKey(subscription.CustomerId, feature.Key, ""), NoWindow, null, null, counters).Used,
        _ when subscription.StartedAt is null => 0,
        _ => Quota(feature, AccessGrant.For(subscription.CustomerId, subscription), null, counters, at).Used,
    };

    private static Entitlement Weigh(
        Feature feature, string customerId, IReadOnlyList<AccessGrant> grants, IReadOnlyList<UsageCounter> counters, CatalogSnapshot catalog, Instant now)
    {
        FeatureValue? ValueIn(AccessGrant grant) => catalog.PlanAt(grant.Product, grant.Plan, grant.PlanVersion).Grant(feature.Key);

        // A running plan speaks for its product, whatever an older or an unpaid one would give.
        List<AccessGrant> running = [.. grants.Where(grant => grant.Status.GivesAccess())];
        List<AccessGrant> lapsed = [.. grants.Where(grant => !running.Exists(other => other.Product == grant.Product) && !grants.Any(other => other.Supersedes(grant)))];
        var granting = running.FindAll(grant => ValueIn(grant) is not null);
        if (granting.Count == 0 && feature.Public)
            granting.AddRange(lapsed.Where(grant => grant.StartedAt is not null && ValueIn(grant) is not null).OrderBy(grant => grant.ChangedAt).TakeLast(1));

        if (granting.Count == 0)
        {
            // What is in use stays visible, and can be released, without a plan.
            var own = Count(new CounterKey(customerId, feature.Key, ""), NoWindow, resetsAt: null, limit: 0, counters);
            lapsed.RemoveAll(grant => grant.Status.HasEnded() && grants.Any(other => other.Product == grant.Product && !other.Status.HasEnded()));
            var reason = ReasonFrom(lapsed.Where(grant => ValueIn(grant) is not null))
                ?? (running.Count > 0 ? AccessReason.NotInPlan : ReasonFrom(lapsed) ?? AccessReason.NoSubscription);
            return new Entitlement(feature, reason, null, feature.Kind == FeatureKind.Limit ? [own] : []);
        }

        var allowances = feature.Kind switch
        {
            FeatureKind.Limit =>
                from grant in granting
                group ValueIn(grant)!.Number by grant.OwnerId into limits
                orderby limits.Key == customerId descending
                select Count(new CounterKey(limits.Key, feature.Key, ""), NoWindow, null, limits.Contains(null) ? null : limits.Sum(), counters),
            FeatureKind.Quota =>
                granting.Select(grant => Quota(feature, grant, ValueIn(grant)!.Number, counters, now)).OrderBy(allowance => allowance.ResetsAt),
            _ => Enumerable.Empty<Allowance>(),
        };
        var value = feature.Kind == FeatureKind.Value ? ValueIn(granting.MaxBy(grant => grant.SubscriptionId, StringComparer.Ordinal)!)!.Text : null;
        return new Entitlement(feature, AccessReason.Ok, value, [.. allowances]);
    }

    private static Allowance Quota(Feature feature, AccessGrant grant, long? limit, IReadOnlyList<UsageCounter> counters, Instant now)
    {
        var key = new CounterKey(grant.OwnerId, feature.Key, grant.SubscriptionId);
        if (feature.Reset?.Containing(now, grant.StartedAt!.Value, grant.TimeZone) is { } window)
            return Count(key, window.Start, window.End, limit, counters);

        // Grace is the start of the next period, so the quota has reset, and paying will not reset it again.
        return grant.Status.GivesAccess() && grant.PeriodEnd <= now
            ? Count(key, grant.PeriodEnd.Value, resetsAt: null, limit, counters)
            : Count(key, grant.UsageSince!.Value, grant.Status.GivesAccess() ? grant.PeriodEnd : null, limit, counters);
    }

    private static Allowance Count(CounterKey key, Instant windowStart, Instant? resetsAt, long? limit, IReadOnlyList<UsageCounter> counters)
    {
        var counter = counters.FirstOrDefault(counter => counter.Key == key && counter.WindowStart >= windowStart);
        return new Allowance(key, windowStart, resetsAt, limit, counter?.Used ?? 0);
    }

    /// <summary>A subscription that can still be paid or resumed says more than one that has ended.</summary>
    private static AccessReason? ReasonFrom(IEnumerable<AccessGrant> lapsed) =>
        lapsed.OrderBy(grant => !grant.Status.HasEnded()).ThenBy(grant => grant.ChangedAt).ThenBy(grant => grant.SubscriptionId, StringComparer.Ordinal)
            .LastOrDefault()?.Status switch
        {
            null => null,
            SubscriptionStatus.Unpaid => AccessReason.Unpaid,
            SubscriptionStatus.Paused => AccessReason.Paused,
            SubscriptionStatus.Canceled => AccessReason.Canceled,
            _ => AccessReason.Expired,
        };
}
