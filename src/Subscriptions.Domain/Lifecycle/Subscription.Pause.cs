using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    public Instant? PausedAt { get; private set; }

    public Instant? ResumeAt { get; private set; }

    internal void Pause(BillingAccount account, Instant? until, Actor actor, Instant now)
    {
        EnsureRunning("be paused");
        EnsureNotManaged("be paused");
        if (Status == SubscriptionStatus.Trial)
            throw new DomainException("trial_cannot_pause", "A trial cannot be paused. Let it run out, or buy a plan.");
        if (now >= PaidThrough)
            throw new DomainException("payment_overdue", "The paid period is over, so there are no days to keep. Renew first, or cancel.");
        if (Terms(account).Plan.Credits is not null)
            throw new DomainException("credits_cannot_pause", "Credits expire at a fixed time, so their plan cannot be paused. Cancel it at the period's end instead.");
        if (until <= now)
            throw new DomainException("pause_in_the_past", $"The pause would end at {until}, and it is {now}. Choose a later end, or none.");

        DropPending(account, now);
        (Status, PausedAt, ResumeAt, GraceEndsAt) = (SubscriptionStatus.Paused, now, until, null);
        Record(account, SubscriptionChange.Paused, actor, now, until is null ? null : $"Until {until}.");
    }

    /// <summary>Moves every end by the length of the pause. The last becomes the anchor.</summary>
    private void EndPause(BillingAccount account, Actor actor, Instant now)
    {
        var pause = Period.Between(PausedAt!.Value.InZone(TimeZone).LocalDateTime, now.InZone(TimeZone).LocalDateTime, PeriodUnits.Days | PeriodUnits.Seconds);
        Instant Later(Instant instant) => Instant.Max(instant, instant.PlusOnWallClock(pause, TimeZone));

        if (pause != Period.Zero)
        {
            Periods = [.. Periods.Select((period, index) => period with { Start = index == 0 ? period.Start : Later(period.Start), End = Later(period.End) })];
            Cycle = Cycle! with { Anchor = PaidThrough, Count = 0 };
        }

        (Status, PausedAt, ResumeAt) = (SubscriptionStatus.Active, null, null);
        GraceEndsAt = AdminGraceDays > 0 ? EndOfGrace(account) : null;
        Record(account, SubscriptionChange.Resumed, actor, now);
    }
}
