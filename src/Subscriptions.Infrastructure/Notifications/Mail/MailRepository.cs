using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal sealed class MailRepository(Session session, IUnitOfWork unitOfWork, TimeProvider time) : OutboundRepository<QueuedMail>(session, unitOfWork, time), IMailRepository
{
    public Task<bool> AnyDueAsync(CancellationToken ct)
    {
        var now = Now;
        return Rows.AnyAsync(mail => mail.NextAttemptAt <= now, ct);
    }

    public Task<IReadOnlyList<QueuedMail>> ClaimAsync(int limit, Duration lease, CancellationToken ct) => ClaimAsync(Rows, limit, lease, ct);

    public Task<IReadOnlyList<QueuedMail>> ListAsync(string? customerId, OutboundStatus? status, string? beforeId, int limit, CancellationToken ct) =>
        PageAsync(customerId is null ? Rows : Rows.Where(mail => mail.CustomerId == customerId), status, beforeId, limit, ct);

    public Task<IReadOnlyList<QueuedMail>> ListDeadAsync(int limit, CancellationToken ct) => OldestDeadAsync(Rows, limit, ct);

    public Task DeleteAllAsync(string customerId, CancellationToken ct) => Session.Writing.Set<QueuedMail>().Where(mail => mail.CustomerId == customerId).ExecuteDeleteAsync(ct);
}
