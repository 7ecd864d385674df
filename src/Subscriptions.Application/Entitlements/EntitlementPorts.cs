using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Entitlements;

/// <summary>All that is needed to answer for a customer.</summary>
public sealed record AccessFacts(string CustomerId, IReadOnlyList<AccessGrant> Grants, IReadOnlyList<UsageCounter> Counters, CatalogSnapshot Catalog)
{
    public Entitlement Evaluate(Feature feature, Instant now) => EntitlementCalculator.Evaluate(feature, CustomerId, Grants, Counters, Catalog, now);

    public Entitlement Evaluate(string feature, Instant now) => Evaluate(Catalog.FindFeature(feature) ?? throw new NotFoundException("feature", feature), now);
}

public interface IAccessStore
{
    /// <summary>One statement. Null if there is no such customer.</summary>
    /// <param name="feature">Whose counters to read. Null reads all.</param>
    Task<AccessFacts?> ReadAsync(string customerId, string? feature, CancellationToken ct);

    Task<IReadOnlyList<UsageCounter>> ListCountersAsync(string ownerId, CancellationToken ct);
}

public interface IAccessWriter
{
    /// <summary>The grants from all of an owner's subscriptions, with any that this transaction has added.</summary>
    Task<IReadOnlyList<AccessGrant>> ListGrantsAsync(string ownerId, CancellationToken ct);

    void Add(AccessGrant grant);

    void Remove(AccessGrant grant);

    /// <summary>One conditional write, which holds the counter until the transaction ends.</summary>
    /// <returns>What is used afterwards, or null if the quantity does not fit.</returns>
    Task<long?> TryConsumeAsync(Allowance allowance, long quantity, CancellationToken ct);
}

public interface ISaleRepository
{
    Task<Sale?> FindByReferenceAsync(string customerId, string reference, CancellationToken ct);
}
