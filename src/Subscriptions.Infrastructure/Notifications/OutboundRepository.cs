using Microsoft.EntityFrameworkCore;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Notifications;

/// <summary>A lease moves the next try to its own end, so what a dead process held comes due again by itself.</summary>
internal abstract class OutboundRepository<T>(Session session, IUnitOfWork unitOfWork, TimeProvider time) : Repository<T>(session)
    where T : OutboundMessage
{
    protected Instant Now => time.Now();

    /// <summary>Gives back what was claimed and not tried to its end.</summary>
    public Task ReleaseAsync(IReadOnlyList<string> ids, string leaseId, CancellationToken ct) =>
        unitOfWork.ExecuteAsync(() => SetLeaseAsync(Rows.Where(row => ids.Contains(row.Id) && row.LeaseId == leaseId), leaseId: null, Now.ToWholeSeconds()), ct);

    protected async Task<IReadOnlyList<T>> ClaimAsync(IQueryable<T> lane, int limit, Duration length, CancellationToken ct)
    {
        var (now, leaseId) = (Now, Session.NewId("lease"));
        var ids = await lane.Where(row => row.NextAttemptAt <= now).OrderBy(row => row.NextAttemptAt).ThenBy(row => row.Id).Take(limit).Select(row => row.Id).ToListAsync(ct);
        if (ids.Count == 0)
            return [];

        // Once the lease may be written, its holder must learn of it, or it could not give it back.
        await unitOfWork.ExecuteAsync(() => SetLeaseAsync(Rows.Where(row => ids.Contains(row.Id) && row.NextAttemptAt <= now), leaseId, now + length), ct);
        return await Rows.Where(row => ids.Contains(row.Id) && row.LeaseId == leaseId).OrderBy(row => row.Id).ToListAsync(CancellationToken.None);
    }

    protected static async Task<IReadOnlyList<T>> PageAsync(IQueryable<T> rows, OutboundStatus? status, string? beforeId, int limit, CancellationToken ct) =>
        await (status is null ? rows : rows.Where(row => row.Status == status)).NewestBefore(beforeId).Take(limit).ToListAsync(ct);

    protected static async Task<IReadOnlyList<T>> OldestDeadAsync(IQueryable<T> rows, int limit, CancellationToken ct) =>
        await rows.Where(row => row.Status == OutboundStatus.Dead).OrderBy(row => row.Id).Take(limit).ToListAsync(ct);

    private static Task<int> SetLeaseAsync(IQueryable<T> rows, string? leaseId, Instant until) => rows.ExecuteUpdateAsync(
        set => set.SetProperty(row => row.LeaseId, leaseId).SetProperty(row => row.NextAttemptAt, until).SetProperty(row => row.Version, row => row.Version + 1));
}
