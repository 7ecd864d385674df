using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

public enum SubscriptionStatus
{
    Unpaid,
    Trial,
    Active,
    GracePeriod,
    Paused,
    Canceled,
    Expired,
}

public enum Timing
{
    Now,
    PeriodEnd,
}

public static class SubscriptionStatuses
{
    public static bool GivesAccess(this SubscriptionStatus status) =>
        status is SubscriptionStatus.Trial or SubscriptionStatus.Active or SubscriptionStatus.GracePeriod;

    public static bool HasEnded(this SubscriptionStatus status) => status is SubscriptionStatus.Canceled or SubscriptionStatus.Expired;
}

public sealed record Cancellation(Actor By, string? Reason, Instant RequestedAt);

/// <summary>The coupon as it was when redeemed.</summary>
public sealed record Discount(Coupon Coupon, int PeriodsUsed)
{
    public Coupon? ForNextPeriod => Coupon.Lasts(PeriodsUsed) ? Coupon : null;
}

/// <param name="SpendingCap">The most credits that the member may take from each period's lot.</param>
public sealed record Member(string CustomerId, Instant AddedAt, decimal? SpendingCap = null);

/// <summary>The sales at one rate that are not invoiced yet.</summary>
public sealed record AccruedCommission(decimal Percent, Currency Currency, int Sales, long SalesTotal, long Fees, Instant Since);

/// <summary>What a customer chooses when buying.</summary>
public sealed record Purchase(Offer Offer, Coupon? Coupon = null, bool? AutoRenew = null, string? Notes = null, IReadOnlyDictionary<string, string>? Metadata = null);
