using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

// What time alone does to a subscription. Jobs, commands, checks and forecasts all take these same steps.
public sealed partial class Subscription
{
    /// <summary>How long a finished period waits for the saved method's answer, so that a good card never sees a gap.</summary>
    private static readonly Duration CollectionWindow = Duration.FromHours(1);

    /// <summary>How long an ended subscription's invoice waits for a charge that an outage held up.</summary>
    private static readonly Duration LastChanceWindow = Duration.FromDays(90);

    /// <summary>The next instant at which time changes something.</summary>
    public Instant? NextStepAt
    {
        get => Status switch
        {
            SubscriptionStatus.Trial or SubscriptionStatus.Active =>
                Pending?.CollectingUntil ?? RenewalAwaitedUntil ?? (Pending?.LapsesAt < Periods[0].End ? Pending.LapsesAt : Periods[0].End),
            SubscriptionStatus.GracePeriod => GraceEndsAt,
            SubscriptionStatus.Paused => ResumeAt,
            _ => Pending?.LapsesAt,
        };

        // Stored only so that jobs can find it by index.
        private set { }
    }

    /// <summary>Takes the step that is due, at its own instant however late it is taken.</summary>
    internal Instant Step(BillingAccount account)
    {
        var at = Instant.Max(NextStepAt!.Value, ChangedAt);
        switch (Status)
        {
            case SubscriptionStatus.Unpaid or SubscriptionStatus.GracePeriod:
                Expire(account, at);
                break;
            case SubscriptionStatus.Paused:
                EndPause(account, Actor.System, at);
                break;
            case SubscriptionStatus.Canceled or SubscriptionStatus.Expired:
                DropPending(account, at);
                break;
            case var _ when (Pending?.CollectingUntil ?? RenewalAwaitedUntil) is not null:
                FallBehind(account, at);
                break;
            case var _ when Pending?.LapsesAt <= at:
                DropPending(account, at);
                Record(account, SubscriptionChange.ChangeWithdrawn, Actor.System, at, "Its invoice was not paid in time.");
                break;
            default:
                EndPeriod(account, at);
                break;
        }

        return at;
    }

    private void EndPeriod(BillingAccount account, Instant at)
    {
        InvoiceCommission(account, at);
        if (Periods.Count > 1)
        {
            Periods = [.. Periods.Skip(1)];
            UsageSince = Periods[0].Start;
            Record(account, SubscriptionChange.PeriodStarted, Actor.System, at);
        }
        else if (CancelAt is not null)
        {
            End(account, SubscriptionChange.Canceled, Cancellation!.By, at, Cancellation.Reason);
        }
        else if (NextOffer(account) is not { } next)
        {
            Expire(account, at);
        }
        else if (!next.Price.IsPaid)
        {
            ContinueFree(account, next, at);
        }
        else if (ManagedBy is not null && next.Price.StripePriceId is not null)
        {
            AwaitProvider(account, at);
        }
        else
        {
            TakeBillingBack();
            BillNextPeriod(account, next, at);
        }
    }

    /// <summary>The terms that follow this period, or null if nothing does.</summary>
    private Offer? NextOffer(BillingAccount account)
    {
        var current = Terms(account);
        if (ScheduledOffer is not null)
            return account.Catalog.Resolve(ScheduledOffer);
        if (current.Price.Trial)
            return AutoRenew && current.Price.Then is { } then ? account.Catalog.FindOffer(then) : null;

        return current.Price.Recurring && (AutoRenew || current.Price.IsPaid) ? current : null;
    }

    private void ContinueFree(BillingAccount account, Offer next, Instant at)
    {
        var previous = Offer;
        var wasTrial = Status == SubscriptionStatus.Trial;
        ExtendCycle(account, next, quoted: null, at);
        var change = wasTrial ? SubscriptionChange.Activated : previous == Offer ? SubscriptionChange.Renewed : SubscriptionChange.PlanChanged;
        Record(account, change, Actor.System, at, previous: previous);
    }

    private void BillNextPeriod(BillingAccount account, Offer next, Instant at)
    {
        var current = Terms(account);
        if (AutoRenew && PendingInvoice(account) is { } early)
            account.Collect(early, AutoCharge.WithRetries, at);
        else if (AutoRenew || current.Price is not { IsPaid: true, Recurring: true })
            InvoiceNextPeriod(account, next, at);

        // A downgrade costs nothing extra, so it does not wait for the payment.
        if (current.Price.IsPaid && ScheduledOffer is not null && !account.Catalog.IsUpgrade(current, next))
        {
            Adopt(account, next);
            Record(account, SubscriptionChange.PlanChanged, Actor.System, at, previous: current.Key);
        }

        if (ApplyIfPaid(account, Actor.System, at))
            return;

        if (Pending is not null && PendingInvoice(account) is { AwaitsFirstCharge: true })
        {
            Pending = Pending with { CollectingUntil = at + CollectionWindow };
            Record(account, SubscriptionChange.RenewalInvoiced, Actor.System, at, invoiceId: Pending.InvoiceId);
        }
        else
        {
            FallBehind(account, at);
        }
    }

    /// <summary>The period is over and the next is not paid.</summary>
    private void FallBehind(BillingAccount account, Instant at)
    {
        RenewalAwaitedUntil = null;
        if (Pending is not null)
            Pending = Pending with { CollectingUntil = null };

        if (Pending is { Effect: ChargeEffect.Start })
        {
            // A trial or free plan gets no grace.
            var previous = Offer;
            var change = Status == SubscriptionStatus.Trial ? SubscriptionChange.TrialEnded : SubscriptionChange.PlanChanged;
            Adopt(account, account.Catalog.Resolve(Pending.Offer));
            (Status, Periods) = (SubscriptionStatus.Unpaid, []);
            Record(account, change, Actor.System, at, previous: previous, invoiceId: Pending.InvoiceId);
            return;
        }

        var graceEnd = EndOfGrace(account);
        if (graceEnd <= at)
        {
            Expire(account, at);
            return;
        }

        (Status, GraceEndsAt) = (SubscriptionStatus.GracePeriod, graceEnd);
        Record(account, SubscriptionChange.GraceStarted, Actor.System, at, invoiceId: Pending?.InvoiceId);
    }

    private void Expire(BillingAccount account, Instant at)
    {
        // Our own outage must not cost a customer whose card was never tried. If it pays, a period starts from then.
        var lastChance = PendingInvoice(account) is { AwaitsFirstCharge: true, AutoCharge: AutoCharge.WithRetries } ? Pending : null;
        if (lastChance is not null)
            Pending = null;

        End(account, SubscriptionChange.Expired, Actor.System, at);
        if (lastChance is not null)
            Pending = lastChance with { Effect = ChargeEffect.Start, LapsesAt = at + LastChanceWindow };
    }
}
