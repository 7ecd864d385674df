using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Common.Pipeline;

namespace Subscriptions.Infrastructure.Persistence;

internal sealed class IdempotencyStore(Session session) : IIdempotencyStore
{
    public async Task<IdempotencyRecord?> ClaimAsync(IdempotencyRecord record, CancellationToken ct)
    {
        object[] values = [record.Id, record.Fingerprint, record.Answer ?? "", record.IsFinal, session.Engine.ArgumentOf(record.CreatedAt)];
        return await session.Writing.Database.ExecuteSqlRawAsync(session.Engine.ClaimIdempotencyKey, values, ct) == 1
            ? null
            : await session.Set<IdempotencyRecord>().AsNoTracking().SingleAsync(earlier => earlier.Id == record.Id, ct);
    }

    public async Task<bool> AnswerAsync(string id, string answer, bool isFinal, string? customerId, CancellationToken ct) =>
        await session.Writing.Database.ExecuteSqlAsync(
            $"UPDATE idempotency_records SET answer = {answer}, is_final = {isFinal}, customer_id = {customerId} WHERE id = {id} AND is_final = {false}", ct) == 1;

    public Task ForgetAsync(string customerId, CancellationToken ct) =>
        session.Writing.Set<IdempotencyRecord>().Where(record => record.CustomerId == customerId).ExecuteDeleteAsync(ct);
}
