using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    public Instant? CancelAt { get; private set; }

    public Cancellation? Cancellation { get; private set; }

    /// <summary>The invoices whose money is in the periods held, newest first.</summary>
    public IEnumerable<string> FundingInvoiceIds => Periods.Reverse().SelectMany(period => period.InvoiceIds).Distinct();

    /// <summary>What the days left were bought for, tax included. The clock stands still during a pause.</summary>
    public long UnusedAmount(BillingAccount account, Instant now) =>
        IsLive ? -UnusedTimeLines(Terms(account), PausedAt ?? now).Sum(line => line.Total) : 0;

    internal void Cancel(BillingAccount account, Timing when, string? reason, Actor actor, Instant now)
    {
        EnsureLive();
        var hasTimeLeft = Status is SubscriptionStatus.Trial or SubscriptionStatus.Active && now < PaidThrough;
        if (when == Timing.PeriodEnd && hasTimeLeft && CancelAt is not null)
            return;

        Cancellation = new Cancellation(actor, reason ?? Cancellation?.Reason, now);
        if (when == Timing.Now || !hasTimeLeft)
        {
            CancelAt = now;
            End(account, SubscriptionChange.Canceled, actor, now, Cancellation.Reason);
            return;
        }

        DropPending(account, now);
        (CancelAt, ScheduledOffer, GraceEndsAt, AdminGraceDays) = (PaidThrough, null, null, 0);
        Record(account, SubscriptionChange.CancelScheduled, actor, now, reason);
    }

    /// <summary>Ends a pause, or undoes a cancellation that has not taken effect.</summary>
    internal void Resume(BillingAccount account, Actor actor, Instant now)
    {
        EnsureLive();
        if (Status == SubscriptionStatus.Paused)
        {
            EndPause(account, actor, now);
            return;
        }

        if (CancelAt is null)
            throw new DomainException("nothing_to_resume", "The subscription is neither paused nor set to cancel, so there is nothing to resume.");

        (CancelAt, Cancellation) = (null, null);
        Record(account, SubscriptionChange.CancelUndone, actor, now);
    }

    internal void GiveWayTo(BillingAccount account, Subscription successor, Actor actor, Instant now)
    {
        successor.InheritMembers(account, Members, actor, now);
        End(account, SubscriptionChange.Replaced, actor, now, $"Replaced by {successor.Id}.");
    }

    private void End(BillingAccount account, SubscriptionChange change, Actor actor, Instant at, string? note = null)
    {
        DropPending(account, at);
        InvoiceCommission(account, at);
        if (StartedAt is null && Discount is not null)
            Raise(new CouponReleased(CustomerId, Discount.Coupon.Key, at));

        Status = change == SubscriptionChange.Expired ? SubscriptionStatus.Expired : SubscriptionStatus.Canceled;
        (EndedAt, ScheduledOffer, PausedAt, ResumeAt, RenewalAwaitedUntil) = (at, null, null, null, null);
        if (GraceEndsAt > at)
            GraceEndsAt = null;

        Record(account, change, actor, at, note);
    }
}
