using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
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

internal sealed class FactStore(Session session) : IPendingFacts, IUsageHistory, IUsageHistoryReader
{
    private const int BatchSize = 500;

    private IQueryable<FactRow> Rows => session.Set<FactRow>().AsNoTracking();

    public void Add(IReadOnlyList<Fact> facts)
    {
        if (facts.Count > 0)
            session.Writing.Add(new FactRow { Facts = JsonSerializer.Serialize(facts, JsonFormat.Stored) });
    }

    public async Task<long> LastIdAsync(CancellationToken ct) => await Rows.MaxAsync(row => (long?)row.Id, ct) ?? 0;

    public async Task<IReadOnlyList<Fact>> TakeAsync(long lastId, CancellationToken ct)
    {
        await session.LockNameAsync("report-facts", ct);
        var rows = await Rows.Where(row => row.Id <= lastId).OrderBy(row => row.Id).Take(BatchSize).ToListAsync(ct);

        // By id and not by range, because a row in the range may have been committed since the read.
        var ids = rows.ConvertAll(row => row.Id);
        await Rows.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync(ct);
        return [.. rows.SelectMany(row => JsonSerializer.Deserialize<Fact[]>(row.Facts, JsonFormat.Stored)!)];
    }

    public async Task<long> AddAsync(UsageDay usage, CancellationToken ct) =>
        (await session.WriteReturningAsync(session.Engine.AddUsage, [usage.OwnerId, usage.Feature, usage.Day.ToDateOnly(), usage.Consumed, usage.Peak], ct))!.Value;

    public Task<bool> AnyAsync(string ownerId, string feature, LocalDate from, LocalDate before, CancellationToken ct) =>
        session.Set<UsageDay>().AnyAsync(usage => usage.OwnerId == ownerId && usage.Feature == feature && usage.Day >= from && usage.Day < before, ct);

    public async Task<IReadOnlyList<UsageDay>> ListAsync(string ownerId, LocalDate from, LocalDate to, CancellationToken ct) =>
        await session.Set<UsageDay>().AsNoTracking().Where(usage => usage.OwnerId == ownerId && usage.Day >= from && usage.Day <= to)
            .OrderBy(usage => usage.Day).ThenBy(usage => usage.Feature).ToListAsync(ct);
}

internal sealed class ReportTables :
    IEntityTypeConfiguration<FactRow>, IEntityTypeConfiguration<ReportBucket>, IEntityTypeConfiguration<Standing>, IEntityTypeConfiguration<UsageDay>
{
    public void Configure(EntityTypeBuilder<FactRow> table) => table.ToTable("report_facts");

    public void Configure(EntityTypeBuilder<ReportBucket> table) => table.ToTable("report_buckets");

    public void Configure(EntityTypeBuilder<Standing> table) => table.ToTable("report_standings");

    public void Configure(EntityTypeBuilder<UsageDay> table) =>
        table.ToTable("usage_days").Bound(InputRules.MaxKeyLength, nameof(UsageDay.Feature)).HasKey(usage => new { usage.OwnerId, usage.Feature, usage.Day });
}
