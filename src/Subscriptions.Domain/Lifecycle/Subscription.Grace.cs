using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    public const int MostGraceDays = 365;

    public Instant? GraceEndsAt { get; private set; }

    /// <summary>On top of the price's own days, until the next period is paid.</summary>
    public int AdminGraceDays { get; private set; }

    internal void SetGrace(BillingAccount account, int adminDays, string? reason, Actor actor, Instant now)
    {
        // A customer who chose to leave is not chased for payment.
        EnsureRunning("get more grace");
        if (Terms(account).Price is not { IsPaid: true, Recurring: true })
            throw new DomainException("no_grace", "Only a paid, recurring price has grace. Trials, free plans and one-time prices simply end.");
        if (adminDays > MostGraceDays)
            throw new DomainException("grace_too_long", $"An admin can give at most {MostGraceDays} days of grace, and this makes {adminDays}. Give fewer.");

        AdminGraceDays = adminDays;
        GraceEndsAt = Status == SubscriptionStatus.GracePeriod || adminDays > 0 ? EndOfGrace(account) : null;
        Record(account, SubscriptionChange.GraceChanged, actor, now, reason ?? $"{adminDays} extra days in all.");
    }

    private Instant EndOfGrace(BillingAccount account) => PaidThrough.PlusDays(Terms(account).Price.GraceDays + AdminGraceDays, TimeZone);
}
