using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Reports;
using Subscriptions.Domain.Reports;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Reports;

internal sealed class FactRow
{
    public long Id { get; private init; }

    public required string Facts { get; init; }
}

internal sealed class FactStore(Session session, Outgoing outgoing) : IPendingFacts
{
    private const int BatchSize = 2000;

    private IQueryable<FactRow> Rows => session.Set<FactRow>().AsNoTracking();

    public void Add(IReadOnlyList<Fact> facts) => outgoing.Add(facts);

    public async Task<long> LastIdAsync(CancellationToken ct) => await Rows.MaxAsync(row => (long?)row.Id, ct) ?? 0;

    public Task<bool> AnyAsync(long lastId, CancellationToken ct) => Rows.AnyAsync(row => row.Id <= lastId, ct);

    public async Task<IReadOnlyList<Fact>> TakeAsync(long lastId, CancellationToken ct)
    {
        await session.LockNameAsync("report-facts", ct);
        var rows = await Rows.Where(row => row.Id <= lastId).OrderBy(row => row.Id).Take(BatchSize).ToListAsync(ct);

        // By id and not by range, because a row in the range may have been committed since the read.
        var ids = rows.ConvertAll(row => row.Id);
        await Rows.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync(ct);
        return [.. rows.SelectMany(row => JsonSerializer.Deserialize<Fact[]>(row.Facts, JsonFormat.Stored)!)];
    }
}
