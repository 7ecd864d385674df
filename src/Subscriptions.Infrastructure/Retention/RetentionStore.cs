using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Common.Pipeline;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Notifications;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Transfers;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Retention;

/// <summary>Deletes one batch of each kind of old working record. The outbox needs none of this: its rows go as they are done.</summary>
[SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL, under the column's exact collation.")]
internal sealed class RetentionStore(Session session, IUnitOfWork unitOfWork, RetentionSettings settings, BillingTime billingTime, Outgoing outgoing, TimeProvider time)
{
    private const int BatchSize = 500;

    /// <returns>How many rows went.</returns>
    public async Task<int> SweepAsync(CancellationToken ct)
    {
        var (now, billingNow) = (time.Now(), billingTime.Now);
        var (keysBefore, sentBefore, logsBefore) = (now - Days(settings.IdempotencyDays), now - Days(settings.MessageDays), now - Days(settings.LogDays));
        var keys = session.Set<IdempotencyRecord>().Where(record => record.CreatedAt < keysBefore).OrderBy(record => record.CreatedAt).Select(record => record.Id);
        return await DeleteAsync<IdempotencyRecord>(keys, ct)
            + await SweepAsync<WebhookDelivery>(WebhookDelivery.IdPrefix, sentBefore, delivery => delivery.FinishedAt < sentBefore, ct)
            + await SweepAsync<QueuedMail>(QueuedMail.IdPrefix, sentBefore, mail => mail.FinishedAt < sentBefore, ct)
            + await SweepAsync<EventRecord>(EventRecord.IdPrefix, logsBefore, _ => true, ct)
            + await SweepAsync<ProviderEvent>(ProviderEvent.IdPrefix, logsBefore, stored => stored.ProcessedAt != null && stored.NextAttemptAt == null, ct)
            + await SweepAsync<Alert>(Alert.IdPrefix, logsBefore, alert => alert.AcknowledgedAt != null, ct)
            + await SweepAsync<CreditHold>(CreditHold.IdPrefix, logsBefore, hold => hold.ExpiresAt < billingNow, ct)
            + await SweepAsync<ImportRun>(ImportRun.IdPrefix, logsBefore, _ => true, ct);
    }

    private static Duration Days(int days) => Duration.FromDays(days);

    /// <summary>An id begins with the real time of its making, so the old ones are the start of the primary key.</summary>
    private Task<int> SweepAsync<T>(string prefix, Instant madeBefore, Expression<Func<T, bool>> isDone, CancellationToken ct)
        where T : Aggregate
    {
        var firstKept = SortableIds.FirstAt(prefix, madeBefore);
        return DeleteAsync<T>(session.Set<T>().Where(row => row.Id.CompareTo(firstKept) < 0).Where(isDone).OrderBy(row => row.Id).Select(row => row.Id), ct);
    }

    private async Task<int> DeleteAsync<T>(IQueryable<string> old, CancellationToken ct)
        where T : class
    {
        var ids = await old.Take(BatchSize).ToListAsync(ct);
        return ids.Count == 0 ? 0 : await unitOfWork.ExecuteAsync(
            () =>
            {
                // The projector finds them gone, and removes their documents.
                ids.ForEach(id => outgoing.Add(typeof(T), id));
                return session.Writing.Set<T>().Where(row => ids.Contains(EF.Property<string>(row, "Id"))).ExecuteDeleteAsync(CancellationToken.None);
            },
            ct);
    }
}
