using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Notifications;

/// <summary>When a subscription's customer is next reminded, in billing time. It has the subscription's id.</summary>
public sealed class Reminder : Aggregate
{
    private Reminder()
    {
    }

    public string CustomerId { get; private init; } = "";

    public Instant? NextStepAt { get; private set; }

    /// <summary>What the last reminder warned of. No deadline gets a second one, whatever is done and undone.</summary>
    public Instant? LastDeadline { get; private set; }

    public static Reminder For(Subscription subscription) => new() { Id = subscription.Id, CustomerId = subscription.CustomerId };

    /// <summary>What lies ahead of the subscription that its customer should hear of, if anything.</summary>
    public static MailCause? CauseOf(Subscription subscription, CatalogSnapshot catalog) => subscription switch
    {
        { CancelAt: not null } => null,
        { Status: SubscriptionStatus.GracePeriod } => new(MailKind.GraceReminder, subscription.Id, subscription.GraceEndsAt, subscription.Price),
        { Status: SubscriptionStatus.Trial } => new(MailKind.TrialEnding, subscription.Id, subscription.CurrentPeriodEnd, subscription.Price),
        { Status: SubscriptionStatus.Active } when catalog.Resolve(subscription.Offer).Price is { IsPaid: true, Recurring: true }
            && catalog.Resolve(subscription.ScheduledOffer ?? subscription.Offer).Price.IsPaid =>
            new(MailKind.RenewalComing, subscription.Id, subscription.CurrentPeriodEnd, subscription.Price),
        _ => null,
    };

    public void Follow(Subscription subscription, CatalogSnapshot catalog, MailPolicy policy)
    {
        var due = CauseOf(subscription, catalog) is { } cause && cause.Deadline != LastDeadline ? DueFor(cause, subscription, policy) : null;

        // Whoever changed or imported a subscription after the time for its reminder knows where it stands.
        NextStepAt = due == NextStepAt || due >= subscription.ChangedAt ? due : null;
    }

    /// <returns>The mail to queue, or null if none is due or its cause has passed.</returns>
    public MailCause? TakeDue(Subscription subscription, CatalogSnapshot catalog, Instant now)
    {
        if (NextStepAt is null || NextStepAt > now)
            return null;

        NextStepAt = null;
        if (CauseOf(subscription, catalog) is not { } cause || cause.Deadline <= now)
            return null;

        LastDeadline = cause.Deadline;
        return cause;
    }

    private static Instant? DueFor(MailCause cause, Subscription subscription, MailPolicy policy)
    {
        var (deadline, zone, period) = (cause.Deadline!.Value, subscription.TimeZone, subscription.Periods[^1]);
        return cause.Kind switch
        {
            _ when !policy.Kinds.Contains(cause.Kind) => null,
            MailKind.GraceReminder => deadline.PlusDays(-1, zone),

            // A short trial is not called "ending" before half of it is over.
            MailKind.TrialEnding => Instant.Max(deadline.PlusDays(-policy.TrialDays, zone), (period.Start + ((deadline - period.Start) / 2)).ToWholeSeconds()),

            // On a short period the last receipt is reminder enough.
            _ => period.Days > policy.RenewalDays ? deadline.PlusDays(-policy.RenewalDays, zone) : null,
        };
    }
}
