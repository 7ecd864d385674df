using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Common.Pipeline;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>A fact about the database as a whole, such as whether it is a sandbox.</summary>
internal sealed class Setting(string name, string value)
{
    public string Name { get; private init; } = name;

    public string Value { get; set; } = value;
}

internal sealed record Counter(string Name, long Total);

/// <summary>Says that an aggregate changed. The projector loads its current state, so order and repeats do not matter.</summary>
internal sealed class OutboxRow
{
    public long Id { get; private init; }

    public required string AggregateType { get; init; }

    public required string AggregateId { get; init; }

    public required Instant CreatedAt { get; init; }

    /// <summary>The end of a lease or a back-off. Null for a dead letter.</summary>
    public Instant? AvailableAt { get; set; }

    public string? LeaseId { get; set; }

    public int Attempts { get; set; }

    public string? Error { get; set; }
}

internal sealed class SystemTables :
    IEntityTypeConfiguration<Setting>, IEntityTypeConfiguration<Counter>, IEntityTypeConfiguration<OutboxRow>, IEntityTypeConfiguration<IdempotencyRecord>
{
    public void Configure(EntityTypeBuilder<Setting> table) => table.ToTable("settings").Bound(64, nameof(Setting.Name)).HasKey(setting => setting.Name);

    public void Configure(EntityTypeBuilder<Counter> table) => table.ToTable("counters").Bound(200, nameof(Counter.Name)).HasKey(counter => counter.Name);

    public void Configure(EntityTypeBuilder<OutboxRow> table) => table.ToTable("outbox").Bound(64, nameof(OutboxRow.AggregateType));

    public void Configure(EntityTypeBuilder<IdempotencyRecord> table) =>
        table.ToTable("idempotency_records").Bound(64, nameof(IdempotencyRecord.Id), nameof(IdempotencyRecord.Fingerprint)).HasIndex(record => record.CreatedAt);
}
