using System.Diagnostics.CodeAnalysis;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Audit;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Audit;

internal sealed class AuditStore(Session session) : IAuditReader
{
    public async Task<IReadOnlyList<Customer>> ListCustomersAsync(string after, int limit, CancellationToken ct) => await session.Set<Customer>().After(after).Take(limit).ToListAsync(ct);

    public async Task<IReadOnlyList<Wallet>> ListWalletsAsync(IReadOnlyList<string> customerIds, CancellationToken ct) =>
        await session.Set<Wallet>().Where(wallet => customerIds.Contains(wallet.Id)).ToListAsync(ct);

    public async Task<IReadOnlyList<AccessGrant>> ListGrantsAsync(IReadOnlyList<string> ownerIds, CancellationToken ct) =>
        await session.Set<AccessGrant>().Where(grant => ownerIds.Contains(grant.OwnerId)).ToListAsync(ct);

    [SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL.")]
    public async Task<IReadOnlyDictionary<string, long>> ListSeriesAsync(string prefix, CancellationToken ct) =>
        await session.Set<Counter>().AsNoTracking().Where(counter => counter.Name.StartsWith(prefix + "-")).ToDictionaryAsync(counter => counter.Name, counter => counter.Total, ct);

    public async Task<IReadOnlyList<(string Id, string? Number)>> ListNumbersAsync(string prefix, string afterId, int limit, CancellationToken ct)
    {
        var numbers = prefix == "INV"
            ? session.Set<Invoice>().After(afterId).Select(invoice => new { invoice.Id, invoice.Number })
            : session.Set<CreditNote>().After(afterId).Select(note => new { note.Id, note.Number });
        return (await numbers.Take(limit).ToListAsync(ct)).ConvertAll(row => (row.Id, row.Number));
    }
}
