using System.Diagnostics.CodeAnalysis;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

// Moving to another price, or to a newer version of the same one.
public sealed partial class Subscription
{
    /// <summary>The terms that take over at the period's end.</summary>
    public OfferKey? ScheduledOffer { get; private set; }

    public Refusal StillActive() =>
        new("plan_still_active", $"The current plan runs until {CurrentPeriodEnd} and cannot be changed or renewed before then. Buy again once it has ended.");

    /// <returns>The invoice for a change made now, if it needs one.</returns>
    internal Invoice? ChangePlan(BillingAccount account, Offer target, Timing? when, Actor actor, Instant now)
    {
        var current = Terms(account);
        EnsureMayChange(account, current, target, now);

        var isOverdue = now >= PaidThrough && current.Price.IsPaid;
        var isUpgrade = Status == SubscriptionStatus.Trial || account.Catalog.IsUpgrade(current, target);
        var waits = now < PaidThrough && (when ?? (isUpgrade ? Timing.Now : Timing.PeriodEnd)) == Timing.PeriodEnd;
        if (!waits && !isOverdue && current.Price.IsPaid && current.Plan.Credits is not null)
            throw new DomainException("credits_already_granted", "This period's credits are already granted. Change the plan with \"when\": \"period_end\".");

        DropPending(account, now);
        if (waits)
        {
            ScheduledOffer = target.Key;
            Record(account, SubscriptionChange.ChangeScheduled, actor, now, $"To {target.Key.Price} at {PaidThrough}.");
            return null;
        }

        if (!target.Price.IsPaid && (isOverdue || !current.Price.IsPaid))
        {
            SwitchWithoutInvoice(account, current, target, actor, now);
            return null;
        }

        if (isOverdue)
            RequestOverdueRenewal(account, target, now);
        else
            RequestChange(account, current, target, now);

        var invoice = PendingInvoice(account);
        if (!ApplyIfPaid(account, actor, now))
            Record(account, SubscriptionChange.ChangeRequested, actor, now, $"To {target.Key.Price} once paid.", invoiceId: LatestInvoiceId);

        return invoice;
    }

    /// <summary>Drops the scheduled change, and one that is waiting for its payment.</summary>
    internal void WithdrawChange(BillingAccount account, Actor actor, Instant now)
    {
        var awaitsPayment = Status.GivesAccess() && Pending is { CollectingUntil: null } && Pending.Offer != Offer;
        if (ScheduledOffer is null && !awaitsPayment)
            throw new DomainException("no_change_pending", "No plan change is scheduled or waiting for payment, so there is nothing to withdraw.");

        DropPending(account, now);
        ScheduledOffer = null;
        Record(account, SubscriptionChange.ChangeWithdrawn, actor, now);
        if (AutoRenew && ManagedBy is null && Status == SubscriptionStatus.GracePeriod)
        {
            RequestRenewal(account, Terms(account), AutoCharge.WithRetries, now);
            ApplyIfPaid(account, actor, now);
        }
    }

    /// <summary>Moves to today's version of the same price. Nothing is invoiced: a new amount applies from the next renewal.</summary>
    /// <returns>False if it is already there.</returns>
    internal bool Migrate(BillingAccount account, Timing when, Actor actor, Instant now)
    {
        EnsureLive();
        var (current, target) = (Terms(account), account.Catalog.FindOffer(Price));
        if (target?.Key == Offer || (when == Timing.PeriodEnd && target is not null && target.Key == ScheduledOffer))
            return false;

        EnsureMayMigrate(current, target, when);
        if (when == Timing.PeriodEnd)
        {
            ScheduledOffer = target.Key;
            Record(account, SubscriptionChange.ChangeScheduled, actor, now, $"To the newest version of {Price} at {PaidThrough}.");
            return true;
        }

        var scheduled = ScheduledOffer?.Price == Price ? null : ScheduledOffer;
        Adopt(account, target);
        ScheduledOffer = scheduled;
        Record(account, SubscriptionChange.Migrated, actor, now, previous: current.Key);
        return true;
    }

    private void RequestOverdueRenewal(BillingAccount account, Offer target, Instant now)
    {
        // The overdue period is simply bought at the other price.
        if (Status != SubscriptionStatus.GracePeriod)
            (Status, GraceEndsAt) = (SubscriptionStatus.GracePeriod, Instant.Max(EndOfGrace(account), now + CollectionWindow));

        RequestRenewal(account, target, AutoRenew ? AutoCharge.WithRetries : AutoCharge.Once, now);
    }

    private void RequestChange(BillingAccount account, Offer current, Offer target, Instant now)
    {
        var keepsPeriod = current.Product.PlanChange == PlanChangePolicy.Prorate && current.Price.IsPaid
            && Cycle!.Period.IsAsLongAs(target.Price.Period) && target.Plan.Credits is null;
        List<(InvoiceLine Line, PaidPeriod Period)> quotes = keepsPeriod
            ? [.. Periods.Select(period => QuoteDaysLeft(account, target, period, now))]
            : [QuoteFullPeriod(account, target, now, target.Price.Period.Boundary(now, 1, TimeZone))];
        List<PaidPeriod> periods = keepsPeriod
            ? quotes.ConvertAll(quote => quote.Period)
            : [quotes[0].Period with { InvoiceIds = [.. FundingInvoiceIds] }];

        // The quote counts days of the running period, so it cannot outlive it.
        var lapsesAt = Instant.Max(now, Instant.Min(now.PlusDays(account.Policy.UnpaidDays, TimeZone), Periods[0].End));
        var reason = current.Price.IsPaid ? InvoiceReason.PlanChange : InvoiceReason.Purchase;
        var draft = Draft(reason, target, [.. quotes.Select(quote => quote.Line), .. UnusedTimeLines(current, now)], lapsesAt);
        var invoice = Issue(account, draft with { AutoCharge = AutoCharge.Once }, now);
        Pending = new PendingCharge(invoice.Id, keepsPeriod ? ChargeEffect.Reprice : ChargeEffect.Start, target.Key, periods) { LapsesAt = lapsesAt };
    }

    private void SwitchWithoutInvoice(BillingAccount account, Offer current, Offer target, Actor actor, Instant now)
    {
        var change = Status == SubscriptionStatus.Trial ? SubscriptionChange.Activated : SubscriptionChange.PlanChanged;
        Adopt(account, target);
        StartCycle(target, quoted: null, now);
        Record(account, change, actor, now, previous: current.Key);
    }

    private void EnsureMayChange(BillingAccount account, Offer current, Offer target, Instant now)
    {
        EnsureRunning("change plan");
        if (now >= PaidThrough)
            EnsureNotManaged("change plan while a renewal is due");
        if (target.Key.Product != Product)
            throw new DomainException("different_product", $"Price '{target.Key.Price}' belongs to product '{target.Key.Product}'. Buy it as a subscription of its own.");
        if (target.Key.Price == Price)
            throw new DomainException("same_price", $"The subscription is already on '{Price}'. Choose another price, or migrate it to get this one's newest version.");
        if (target.Price.Trial)
            throw new DomainException("trial_not_available", "A subscription cannot change to a trial. Choose a paid or free price.");
        if (current.Price.IsPaid && current.Product.PlanChange == PlanChangePolicy.Blocked && now < PaidThrough)
            StillActive().Throw();
        if (current.Price.IsPaid && current.Price.Currency != target.Price.Currency)
            throw new DomainException("currency_mismatch", $"The subscription is billed in {current.Price.Currency}. Choose a price in that currency, or cancel and buy anew.");

        Eligibility.ForCustomerType(target.Plan, account.Customer.Type)?.Throw();
        EnsureMembersFit(target.Plan);
    }

    private void EnsureMayMigrate(Offer current, [NotNull] Offer? target, Timing when)
    {
        if (target is null || target.Key.Product != Product || target.Price.Currency != current.Price.Currency || target.Price.Trial != current.Price.Trial)
            throw new DomainException("cannot_migrate", $"Price '{Price}' is archived, or has another product, currency or kind now. Change the plan instead.");
        if (Pending is not null)
            throw new DomainException("invoice_open", "The subscription has an open invoice on its present terms. Migrate it once that is paid or void.");
        if (when == Timing.Now && target.Price.IsPaid != current.Price.IsPaid)
            throw new DomainException("cannot_migrate", "The price changed between free and paid. Migrate with \"when\": \"period_end\".");
        if (when == Timing.PeriodEnd && (ScheduledOffer is not null || CancelAt is not null || !CanAutoRenew(current.Price) || Status is SubscriptionStatus.Trial or SubscriptionStatus.GracePeriod))
            throw new DomainException("cannot_migrate", "The subscription does not simply renew at its period's end. Migrate with \"when\": \"now\".");

        EnsureMembersFit(target.Plan);
    }
}
