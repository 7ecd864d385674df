using Subscriptions.Application.Catalog;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

/// <summary>Plans each subscription's next reminder, and queues the mail that a change itself calls for.</summary>
internal sealed class FollowSubscriptions(
    ISubscriptionRepository subscriptions, IReminderRepository reminders, ICatalogStore catalogs, MailQueue queue, IChangeSet changes, MailPolicy policy, Clock clock)
    : INotificationHandler<Raised<SubscriptionChanged>>
{
    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        if (policy.Kinds.Count == 0)
            return;

        // After an outage the subscription may be several steps past this event, and it is its state now that counts.
        var (change, catalog) = (raised.Event.Change, await catalogs.GetAsync(ct));
        var subscription = await subscriptions.GetAsync(raised.Event.SubscriptionId, ct);
        var known = subscription.Version == 0 ? reminders.FindLoaded(subscription.Id) : await reminders.FindAsync(subscription.Id, ct);
        var reminder = known ?? Reminder.For(subscription);
        reminder.Follow(subscription, catalog, policy);
        if (known is null && reminder.NextStepAt is not null)
            changes.Add(reminder);

        var isLastCallDue = reminder.NextStepAt <= clock.Now;
        if (change == SubscriptionChange.GraceStarted && !isLastCallDue && Reminder.CauseOf(subscription, catalog) is { Kind: MailKind.GraceReminder } grace)
            await queue.AddAsync(subscription.CustomerId, grace, ct);

        // A purchase that was never paid takes nothing away, and a credit pack has a mail of its own.
        if (change == SubscriptionChange.Expired && subscription is { Status: SubscriptionStatus.Expired, StartedAt: not null }
            && catalog.Resolve(subscription.Offer) is not { Plan.Credits: not null, Price.Recurring: false, Product.Stackable: true })
        {
            await queue.AddAsync(subscription.CustomerId, new MailCause(MailKind.SubscriptionExpired, subscription.Id), ct);
        }
    }
}
