using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal sealed class ReminderRepository(Session session) : OwnedRepository<Reminder>(session), IReminderRepository
{
    public Reminder? FindLoaded(string id) => FindTracked(id);

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => FindDueAsync(nameof(Reminder.NextStepAt), nameof(Reminder.Id), now, limit, ct);
}
