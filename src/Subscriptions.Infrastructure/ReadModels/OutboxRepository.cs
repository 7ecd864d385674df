using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.ReadModels;

/// <summary>Rows are claimed with a lease and deleted when done. There is no checkpoint, which would skip a late commit.</summary>
internal sealed class OutboxRepository(Session session, IUnitOfWork unitOfWork, TimeProvider time)
{
    /// <summary>Near the most ids that SQL Server takes in one statement. Each batch waits its turn among the commands twice.</summary>
    public const int BatchSize = 2000;

    public const int MostAttempts = 8;

    private const int MostDeadLettersShown = 100;

    private static readonly Duration Lease = Duration.FromSeconds(30);

    private IQueryable<OutboxRow> Rows => session.Set<OutboxRow>().AsNoTracking();

    public async Task<IReadOnlyList<OutboxRow>> ClaimAsync(CancellationToken ct)
    {
        var now = time.Now();
        var ids = await Rows.Where(row => row.AvailableAt <= now).OrderBy(row => row.Id).Take(BatchSize).Select(row => row.Id).ToListAsync(ct);
        if (ids.Count == 0)
            return [];

        var (lease, until, first, last) = (session.NewId("lease"), now + Lease, ids[0], ids[^1]);
        await WriteAsync(
            () => Rows.Where(row => ids.Contains(row.Id) && row.AvailableAt <= now)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LeaseId, lease).SetProperty(row => row.AvailableAt, until), CancellationToken.None),
            ct);
        return await Rows.Where(row => row.Id >= first && row.Id <= last && row.LeaseId == lease).ToListAsync(ct);
    }

    public async Task<long> LastIdAsync(CancellationToken ct) => await Rows.MaxAsync(row => (long?)row.Id, ct) ?? 0;

    /// <summary>Whatever their leases: projecting twice is harmless, and quicker than waiting for a process that may be dead.</summary>
    public async Task<IReadOnlyList<OutboxRow>> ListWaitingAsync(long afterId, long lastId, CancellationToken ct) =>
        await Rows.Where(row => row.Id > afterId && row.Id <= lastId && row.AvailableAt != null).OrderBy(row => row.Id).Take(BatchSize).ToListAsync(ct);

    public Task<bool> IsWaitingAsync(string aggregateType, string id, CancellationToken ct) =>
        Rows.AnyAsync(row => row.AggregateId == id && row.AggregateType == aggregateType && row.AvailableAt != null, ct);

    public Task CompleteAsync(IReadOnlyList<long> ids, CancellationToken ct) =>
        WriteAsync(() => Rows.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync(CancellationToken.None), ct);

    public Task FailAsync(long id, int attempts, string error, CancellationToken ct)
    {
        Instant? retryAt = attempts >= MostAttempts ? null : time.Now() + Duration.FromSeconds(1L << attempts);
        return WriteAsync(
            () => Rows.Where(row => row.Id == id).ExecuteUpdateAsync(
                set => set.SetProperty(row => row.Attempts, attempts).SetProperty(row => row.Error, error).SetProperty(row => row.AvailableAt, retryAt), CancellationToken.None),
            ct);
    }

    /// <summary>Ends a lease early, so that the rows go out as soon as the read store is back.</summary>
    public Task ReleaseAsync(string? lease, CancellationToken ct)
    {
        var now = time.Now();
        return WriteAsync(
            () => Rows.Where(row => row.LeaseId == lease && row.AvailableAt != null).ExecuteUpdateAsync(set => set.SetProperty(row => row.AvailableAt, now), CancellationToken.None), ct);
    }

    public Task RetryDeadAsync(CancellationToken ct)
    {
        var now = time.Now();
        return WriteAsync(
            () => Rows.Where(row => row.AvailableAt == null)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Attempts, 0).SetProperty(row => row.AvailableAt, now), CancellationToken.None),
            ct);
    }

    public async Task<ProjectionStatus> GetStatusAsync(bool storeAvailable, CancellationToken ct)
    {
        var waiting = Rows.Where(row => row.AvailableAt != null);
        var oldest = await waiting.OrderBy(row => row.Id).Select(row => (Instant?)row.CreatedAt).FirstOrDefaultAsync(ct);
        var dead = await Rows.Where(row => row.AvailableAt == null).OrderBy(row => row.Id).Take(MostDeadLettersShown)
            .Select(row => new DeadLetter(row.AggregateType, row.AggregateId, row.Error)).ToListAsync(ct);
        return new ProjectionStatus(storeAvailable, await waiting.CountAsync(ct), Math.Round((time.Now() - oldest)?.TotalSeconds ?? 0, 3), dead);
    }

    private Task<int> WriteAsync(Func<Task<int>> write, CancellationToken ct) => unitOfWork.ExecuteAsync(write, ct);
}
