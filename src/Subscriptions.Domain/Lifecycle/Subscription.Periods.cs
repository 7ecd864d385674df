using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

// Handing over periods once they are paid for, or cost nothing.
public sealed partial class Subscription
{
    private const int MostInvoicesTraced = 100;

    private void Apply(BillingAccount account, PendingCharge paid, Actor actor, Instant now)
    {
        var (previous, offer) = (Offer, account.Catalog.Resolve(paid.Offer));
        var change = ChangeOnPayment(offer);
        List<PaidPeriod> periods =
            [.. paid.Periods.Select(period => period with { InvoiceIds = [paid.InvoiceId, .. period.InvoiceIds.Take(MostInvoicesTraced)] })];
        switch (paid.Effect)
        {
            case ChargeEffect.Start:
                Adopt(account, offer);
                StartCycle(offer, periods[0], now);
                break;
            case ChargeEffect.Extend:
                ExtendCycle(account, offer, periods[0], now);
                break;
            default:
                Adopt(account, offer);
                Periods = periods;
                break;
        }

        Record(account, change, actor, now, previous: previous, invoiceId: paid.InvoiceId);
    }

    private SubscriptionChange ChangeOnPayment(Offer offer) => Status switch
    {
        SubscriptionStatus.Canceled or SubscriptionStatus.Expired => SubscriptionChange.Reactivated,
        SubscriptionStatus.Unpaid or SubscriptionStatus.Trial => SubscriptionChange.Activated,
        SubscriptionStatus.GracePeriod => SubscriptionChange.Recovered,
        _ => Price == offer.Key.Price ? SubscriptionChange.Renewed : SubscriptionChange.PlanChanged,
    };

    /// <summary>Starts a full period now, which becomes the anchor.</summary>
    private void StartCycle(Offer offer, PaidPeriod? quoted, Instant now)
    {
        if (Status != SubscriptionStatus.Active)
            UsageSince = now;

        StartedAt ??= now;
        Cycle = new BillingCycle(now, offer.Price.Period, 1);
        Periods = [];
        Grant(offer, now, quoted, now);
    }

    private void ExtendCycle(BillingAccount account, Offer offer, PaidPeriod? quoted, Instant now)
    {
        var start = PaidThrough;
        if (start <= now)
            (Periods, UsageSince) = ([], start);

        Adopt(account, offer);
        Cycle = Cycle!.Extend(offer.Price.Period, TimeZone);
        Grant(offer, start, quoted, now);
    }

    private void Grant(Offer offer, Instant start, PaidPeriod? quoted, Instant now)
    {
        var period = PaidPeriod.Between(start, Cycle!.End(TimeZone), TimeZone);
        if (quoted is not null)
            period = period with { Value = quoted.Value, TaxRate = quoted.TaxRate, Discounted = quoted.Discounted, InvoiceIds = quoted.InvoiceIds };
        if (period.Discounted && Discount is not null)
            Discount = Discount with { PeriodsUsed = Discount.PeriodsUsed + 1 };

        Periods = [.. Periods, period];
        Status = offer.Price.Trial ? SubscriptionStatus.Trial : SubscriptionStatus.Active;
        (GraceEndsAt, AdminGraceDays, EndedAt, CancelAt, Cancellation, RenewalAwaitedUntil) = (null, 0, null, null, null, null);
        Raise(new PeriodGranted(CustomerId, Id, offer.Key, period.Start, period.End, period.InvoiceIds is [var invoiceId, ..] ? invoiceId : null, now));
    }

    /// <summary>Moves to other terms. A choice to switch renewal off is kept wherever there was a choice to make.</summary>
    private void Adopt(BillingAccount account, Offer offer)
    {
        AutoRenew = CanAutoRenew(offer.Price) && (AutoRenew || !CanAutoRenew(Terms(account).Price));
        (Offer, ScheduledOffer) = (offer.Key, null);
        if (offer.Price.StripePriceId is null && ManagedBy is not null)
            TakeBillingBack();
    }
}
