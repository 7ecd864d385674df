using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Transfers;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Transfers;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Transfers;

internal sealed class ImportStore(Session session) : IImportLookups, IImportRunRepository
{
    public async Task<IReadOnlyList<Customer>> ListCustomersAsync(IReadOnlyList<string> ids, CancellationToken ct) =>
        await session.Set<Customer>().Where(customer => ids.Contains(customer.Id)).ToListAsync(ct);

    public async Task<IReadOnlyList<ImportMark>> ListMarksAsync(IReadOnlyList<string> ids, CancellationToken ct) =>
        await session.Set<ImportMark>().Where(mark => ids.Contains(mark.Id)).ToListAsync(ct);

    public async Task<IReadOnlyList<ImportRun>> ListAsync(string? before, int limit, CancellationToken ct) => await session.Set<ImportRun>().NewestBefore(before).Take(limit).ToListAsync(ct);
}

internal sealed class ImportTables : IEntityTypeConfiguration<ImportRun>, IEntityTypeConfiguration<ImportMark>
{
    public void Configure(EntityTypeBuilder<ImportRun> table) => table.ToTable("import_runs");

    public void Configure(EntityTypeBuilder<ImportMark> table) => table.ToTable("import_marks");
}
