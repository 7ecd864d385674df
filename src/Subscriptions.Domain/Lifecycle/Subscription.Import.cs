using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    /// <summary>Takes over a period that was paid for elsewhere. Nothing is invoiced, and one that is over arrives as expired.</summary>
    internal static Subscription Import(BillingAccount account, Purchase purchase, Interval paid, Actor actor, Instant now)
    {
        var (price, zone, isOver) = (purchase.Offer.Price, account.Customer.TimeZone, paid.End <= now);
        var subscription = new Subscription
        {
            Id = account.Changes.NewId("sub"),
            CustomerId = account.Customer.Id,
            Offer = purchase.Offer.Key,
            TimeZone = zone,
            AutoRenew = CanAutoRenew(price) && purchase.AutoRenew != false,
            BeganAsTrial = price.Trial,
            Status = isOver ? SubscriptionStatus.Expired : price.Trial ? SubscriptionStatus.Trial : SubscriptionStatus.Active,

            // A regular period keeps its start as the anchor, so that one from 31 January still renews on 31 March.
            Cycle = price.Period.Boundary(paid.Start, 1, zone) == paid.End ? new BillingCycle(paid.Start, price.Period, 1) : new BillingCycle(paid.End, price.Period, 0),
            Periods = [PaidPeriod.Between(paid.Start, paid.End, zone) with { Value = price.Amount, TaxRate = account.TaxRate }],
            StartedAt = paid.Start,
            UsageSince = paid.Start,
            EndedAt = isOver ? paid.End : null,
            CreatedAt = now,
        };
        account.Changes.Add(subscription);
        subscription.Record(account, SubscriptionChange.Imported, actor, now);
        return subscription;
    }
}
