using Subscriptions.Application.Customers;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

/// <summary>Queues a mail in the current transaction, unless its kind is off, it is too late or the customer has no address.</summary>
internal sealed class MailQueue(ICustomerRepository customers, IChangeSet changes, MailPolicy policy, Clock clock, TimeProvider time)
{
    public async Task AddAsync(string customerId, MailCause cause, CancellationToken ct)
    {
        if (!policy.Kinds.Contains(cause.Kind) || cause.Deadline <= clock.Now)
            return;

        if (await customers.FindAsync(customerId, ct) is { Email: not null })
            changes.Add(QueuedMail.Queue(changes.NewId(QueuedMail.IdPrefix), customerId, cause, clock.Now, time.Now()));
    }
}
