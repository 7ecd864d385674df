using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Catalog;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Catalog;

internal sealed class CatalogRow
{
    public long Id { get; private init; }

    public required EntryKind Kind { get; init; }

    public required string Key { get; init; }

    public required string? Parent { get; init; }

    public required int Position { get; init; }

    public required int Version { get; init; }

    public required bool Archived { get; init; }

    public required string Definition { get; init; }

    public required Instant ChangedAt { get; init; }

    public required Actor ChangedBy { get; init; }
}

internal sealed class CatalogTable : IEntityTypeConfiguration<CatalogRow>
{
    public void Configure(EntityTypeBuilder<CatalogRow> table) => table.ToTable("catalog_entries");
}

/// <summary>The snapshot that this process last read, and the stamp that the database had then.</summary>
internal sealed class CatalogCache
{
    public Stamped? Latest { get; set; }

    public sealed record Stamped(string? Stamp, CatalogSnapshot Catalog);
}

/// <summary>Every change writes a new random stamp, so one tiny read tells whether the cached catalog is current, on any process.</summary>
internal sealed class CatalogStore(Session session, SettingStore settings, CatalogCache cache, UnitOfWorkCache unit) : ICatalogStore
{
    public const string StampSetting = "catalog-stamp";

    public async Task<CatalogSnapshot> GetAsync(CancellationToken ct)
    {
        if (unit.Find<CatalogSnapshot>(StampSetting) is { } known)
            return known;

        // Outside a transaction nothing pins the moment, so each call looks again.
        var catalog = await GetAsync(await settings.ReadAsync(StampSetting, ct), ct);
        return session.Transaction is null ? catalog : unit.Keep(StampSetting, catalog);
    }

    public async ValueTask<CatalogSnapshot> GetAsync(string? stamp, CancellationToken ct)
    {
        if (cache.Latest is { } cached && cached.Stamp == stamp)
            return cached.Catalog;

        var rows = await session.Set<CatalogRow>().AsNoTracking().OrderBy(row => row.Id).ToListAsync(ct);
        cache.Latest = cached = new(stamp, new CatalogSnapshot(rows.ConvertAll(ToEntry)));
        return cached.Catalog;
    }

    public async Task<CatalogSnapshot> LockAsync(CancellationToken ct)
    {
        await session.LockNameAsync("catalog", ct);
        return await GetAsync(await settings.ReadAsync(StampSetting, ct), ct);
    }

    public async Task AppendAsync(IReadOnlyList<CatalogEntry> entries, CancellationToken ct)
    {
        session.Writing.AddRange(entries.Select(ToRow));
        await settings.WriteAsync(StampSetting, session.NewId("cat"), ct);
    }

    private static CatalogEntry ToEntry(CatalogRow row) =>
        new(row.Kind, row.Key, row.Parent, row.Position, JsonSerializer.Deserialize(row.Definition, CatalogEntry.TypeOf(row.Kind), JsonFormat.Stored)!)
        {
            Version = row.Version,
            Archived = row.Archived,
            ChangedAt = row.ChangedAt,
            ChangedBy = row.ChangedBy,
        };

    private static CatalogRow ToRow(CatalogEntry entry) => new()
    {
        Kind = entry.Kind,
        Key = entry.Key,
        Parent = entry.Parent,
        Position = entry.Position,
        Version = entry.Version,
        Archived = entry.Archived,
        Definition = JsonSerializer.Serialize(entry.Definition, JsonFormat.Stored),
        ChangedAt = entry.ChangedAt,
        ChangedBy = entry.ChangedBy,
    };
}
