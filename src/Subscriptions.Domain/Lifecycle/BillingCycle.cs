namespace Subscriptions.Domain.Lifecycle;

/// <summary>Where period boundaries come from.</summary>
/// <param name="Count">How many periods have been bought since the anchor.</param>
public sealed record BillingCycle(Instant Anchor, BillingPeriod Period, int Count)
{
    public Instant End(DateTimeZone zone) => Period.Boundary(Anchor, Count, zone);

    /// <summary>The cycle with one more period. A period of another length starts a new cycle where this one ends.</summary>
    public BillingCycle Extend(BillingPeriod period, DateTimeZone zone) =>
        period.IsAsLongAs(Period) ? this with { Count = Count + 1 } : new BillingCycle(End(zone), period, 1);
}
