using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class ProviderEventRepository(Session session) : Repository<ProviderEvent>(session), IProviderEventRepository
{
    public async Task<ProviderEvent?> LockAsync(string provider, string providerEventId, CancellationToken ct)
    {
        await Session.LockNameAsync($"webhook:{provider}:{providerEventId}", ct);
        return await Rows.FirstOrDefaultAsync(stored => stored.Provider == provider && stored.ProviderEventId == providerEventId, ct);
    }

    public async Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, Instant realNow, int limit, CancellationToken ct)
    {
        // Those whose real wait is over are overdue whatever the billing time, so they are given an instant that has passed.
        var waited = await Rows.Where(stored => stored.NextAttemptInRealTimeAt <= realNow).OrderBy(stored => stored.NextAttemptInRealTimeAt).Take(limit)
            .Select(stored => new DueItem(stored.Id, stored.ReceivedAt)).ToListAsync(ct);
        var due = await FindDueAsync(nameof(ProviderEvent.NextAttemptAt), nameof(ProviderEvent.Id), now, limit, ct);
        return [.. waited.Concat(due).DistinctBy(item => item.Id).OrderBy(item => item.DueAt).Take(limit)];
    }
}
