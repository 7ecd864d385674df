using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

// Asking for money, and what happens when it comes or does not.
public sealed partial class Subscription
{
    private const int MostPeriodsHeld = 25;

    /// <summary>Invoices the next period now. Paid early it extends from the current end; paid in grace, from the old end.</summary>
    internal void Renew(BillingAccount account, Actor actor, Instant now)
    {
        EnsureRunning("be renewed");
        EnsureNotManaged("be renewed");
        var terms = Terms(account);
        var isEarly = now < PaidThrough;
        if (!terms.Price.IsPaid)
            throw new DomainException("nothing_to_renew", "A trial or free plan has nothing to pay. Buy a paid price instead.");
        if (isEarly)
            EnsureMayRenewEarly(terms);

        if (Pending is { Effect: ChargeEffect.Extend } && PendingInvoice(account) is { } open)
        {
            account.ChargeNow(open, now);
            return;
        }

        DropPending(account, now);
        RequestRenewal(account, account.Catalog.Resolve(ScheduledOffer ?? Offer), AutoCharge.Once, now);
        if (!ApplyIfPaid(account, actor, now))
            Record(account, SubscriptionChange.RenewalInvoiced, actor, now, invoiceId: LatestInvoiceId);
    }

    internal void SetAutoRenew(BillingAccount account, bool autoRenew, Actor actor, Instant now)
    {
        EnsureLive();
        if (autoRenew == AutoRenew)
            return;
        if (autoRenew && !CanAutoRenew(Terms(account).Price))
            throw NotRecurring(Price);

        AutoRenew = autoRenew;
        Record(account, SubscriptionChange.AutoRenewChanged, actor, now, autoRenew ? "on" : "off");
        if (ManagedBy is not null || (Status != SubscriptionStatus.GracePeriod && Pending?.CollectingUntil is null))
            return;

        // The period is already over, so the switch applies to the renewal that is overdue.
        if (PendingInvoice(account) is { } invoice)
            account.Collect(invoice, autoRenew ? AutoCharge.WithRetries : AutoCharge.Never, now);
        else if (autoRenew)
            RequestRenewal(account, account.Catalog.Resolve(ScheduledOffer ?? Offer), AutoCharge.WithRetries, now);

        ApplyIfPaid(account, actor, now);
    }

    /// <summary>Gives what the pending invoice bought, if it is paid.</summary>
    internal bool ApplyIfPaid(BillingAccount account, Actor actor, Instant now)
    {
        if (Pending is not { } paid || PendingInvoice(account) is not { Status: InvoiceStatus.Paid })
            return false;

        Pending = null;
        Apply(account, paid, actor, now);
        return true;
    }

    /// <summary>Starts the period that a voided invoice sold, from the moment that its money arrived.</summary>
    internal void Reactivate(BillingAccount account, Invoice invoice, Actor actor, Instant now)
    {
        DropPending(account, now);
        TakeBillingBack();
        if (StartedAt is null && !IsLive && Discount is not null)
            Raise(new CouponRedeemed(CustomerId, Discount.Coupon.Key, Cap: null, now));

        // Someone who chose to leave gets what they paid for, and is not charged again.
        AutoRenew &= Cancellation is null;
        var line = invoice.Lines.Single(line => line.Kind == LineKind.Plan);
        var bought = Priced(PaidPeriod.Between(now, now, TimeZone), line);
        Apply(account, new PendingCharge(invoice.Id, ChargeEffect.Start, invoice.Offer!, [bought]), actor, now);
    }

    internal void OnChargeFailed(BillingAccount account, string invoiceId, Instant now)
    {
        if (Pending?.InvoiceId != invoiceId)
            return;

        if (!IsLive)
            DropPending(account, now);
        else if (Pending.CollectingUntil is not null)
            FallBehind(account, now);
    }

    /// <summary>An admin voided the invoice that the subscription was waiting for.</summary>
    internal void OnInvoiceVoided(BillingAccount account, string invoiceId, Actor actor, Instant now)
    {
        if (Pending is not { } voided || voided.InvoiceId != invoiceId)
            return;

        Pending = null;
        if (Status == SubscriptionStatus.Unpaid || (voided.CollectingUntil is not null && voided.Effect == ChargeEffect.Start))
            End(account, SubscriptionChange.Expired, actor, now, "Its invoice was voided.");
        else if (voided.CollectingUntil is not null)
            FallBehind(account, now);
        else if (IsLive && voided.Offer != Offer)
            Record(account, SubscriptionChange.ChangeWithdrawn, actor, now, "Its invoice was voided.");
    }

    /// <summary>Money that was given back must not be credited again by a plan change or a cancellation.</summary>
    internal void OnCredited(CreditNoteIssued note)
    {
        var (gross, net) = (note.Total, note.Total - note.Tax);
        var periods = Periods.ToArray();
        for (var i = periods.Length - 1; i >= 0; i--)
        {
            if (!periods[i].InvoiceIds.Contains(note.InvoiceId))
                continue;

            var taken = Math.Min(periods[i].Value, periods[i].TaxRate is { Inclusive: true } ? gross : net);
            periods[i] = periods[i] with { Value = periods[i].Value - taken };
            (gross, net) = (Math.Max(0, gross - taken), Math.Max(0, net - taken));
        }

        Periods = periods;
    }

    /// <summary>Voids the invoice that the subscription is waiting for, if any.</summary>
    internal void DropPending(BillingAccount account, Instant now)
    {
        if (PendingInvoice(account) is { Status: InvoiceStatus.Open } invoice)
            account.Void(invoice, now);

        Pending = null;
    }

    internal static DomainException NotRecurring(string price) =>
        new("price_not_recurring", $"Price '{price}' has nothing to renew into. Leave autoRenew off, or choose a recurring price.");

    private void EnsureMayRenewEarly(Offer terms)
    {
        if (terms.Product.PlanChange == PlanChangePolicy.Blocked)
            StillActive().Throw();
        if (ScheduledOffer is not null)
            throw new DomainException("change_scheduled", "A plan change is scheduled for the period's end. Withdraw it, or make it now, before renewing early.");
        if (Periods.Count >= MostPeriodsHeld || PaidThrough.InUtc().Year > 9000)
            throw new DomainException("renewed_too_far", "The subscription is paid as far ahead as it can be. Renew again when a period has passed.");
    }

    private Invoice? PendingInvoice(BillingAccount account) => account.FindInvoice(Pending?.InvoiceId);
}
