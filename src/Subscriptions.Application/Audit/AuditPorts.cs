using Subscriptions.Domain.Audit;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Audit;

public interface IAuditReader
{
    Task<IReadOnlyList<Customer>> ListCustomersAsync(string after, int limit, CancellationToken ct);

    Task<IReadOnlyList<Wallet>> ListWalletsAsync(IReadOnlyList<string> customerIds, CancellationToken ct);

    Task<IReadOnlyList<AccessGrant>> ListGrantsAsync(IReadOnlyList<string> ownerIds, CancellationToken ct);

    /// <summary>How many numbers each day of a series has handed out, by names such as <c>INV-20270115</c>.</summary>
    Task<IReadOnlyDictionary<string, long>> ListSeriesAsync(string prefix, CancellationToken ct);

    /// <summary>Invoices' numbers for <c>INV</c>, and credit notes' for <c>CN</c>.</summary>
    Task<IReadOnlyList<(string Id, string? Number)>> ListNumbersAsync(string prefix, string afterId, int limit, CancellationToken ct);
}

public interface IReadModelAudit
{
    /// <summary>A document whose change is still in the outbox is not a finding.</summary>
    /// <returns>How many documents were compared.</returns>
    Task<long> CompareAsync(Action<Finding> report, CancellationToken ct);
}
