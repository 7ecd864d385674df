using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;

namespace Subscriptions.Application.Notifications.Mail;

internal sealed record QueueReminderCommand(string SubscriptionId) : ICommand<Unit>;

internal sealed class QueueReminderHandler(
    IReminderRepository reminders, ISubscriptionRepository subscriptions, ICatalogStore catalogs, CustomerLocks locks, MailQueue queue, Caller caller, Clock clock)
    : IRequestHandler<QueueReminderCommand, Unit>
{
    public async Task<Unit> Handle(QueueReminderCommand command, CancellationToken ct)
    {
        // Locking catches the subscription up, so a reminder that an outage overtook finds its cause gone.
        var customer = await locks.LockAsync(await reminders.GetOwnerAsync(command.SubscriptionId, caller, ct), ct);
        var reminder = await reminders.GetAsync(command.SubscriptionId, ct);
        if (reminder.TakeDue(await subscriptions.GetAsync(command.SubscriptionId, ct), await catalogs.GetAsync(ct), clock.Now) is { } cause)
            await queue.AddAsync(customer.Id, cause, ct);

        return Unit.Value;
    }
}

internal sealed class DueReminders(IReminderRepository reminders, ISender sender) : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => reminders.FindDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => sender.Send(new QueueReminderCommand(id), ct);
}
