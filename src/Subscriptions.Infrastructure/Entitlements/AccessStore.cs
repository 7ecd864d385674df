using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Catalog;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Entitlements;

internal sealed class AccessStore(Session session, CatalogStore catalogs) : IAccessStore, IAccessWriter
{
    private const int FirstCounter = 14;

    private static readonly Finder<AccessGrant> GrantsOfOwner = new((grant, ownerId) => grant.OwnerId == ownerId);

    private static readonly CompiledQuery<string, UsageCounter> CountersOfOwner =
        new((db, ownerId) => db.Set<UsageCounter>().AsNoTracking().Where(counter => counter.OwnerId == ownerId));

    public async Task<AccessFacts?> ReadAsync(string customerId, string? feature, CancellationToken ct)
    {
        List<AccessGrant> grants = [];
        List<UsageCounter> counters = [];
        var key = InputRules.IsKey(feature) ? feature! : "";
        var sql = session.Engine.NeedsLateralJoins ? AccessSql.Lateral : AccessSql.Plain;
        var rows = await session.ReadAsync<Row>(
            feature is null ? new(sql.AllFeatures, [customerId], row => Read(row, customerId, null)) : new(sql.OneFeature, [customerId, key], row => Read(row, customerId, key)), ct);

        foreach (var (_, _, grant, one, other) in rows)
        {
            if (grant is not null && !grants.Exists(known => known.SubscriptionId == grant.SubscriptionId))
                grants.Add(grant);
            if (one is not null)
                counters.Add(one);
            if (other is not null)
                counters.Add(other);
        }

        return rows is [{ IsCustomer: true } first, ..] ? new AccessFacts(customerId, grants, counters, await catalogs.GetAsync(first.CatalogStamp, ct)) : null;
    }

    public async Task<IReadOnlyList<UsageCounter>> ListCountersAsync(string ownerId, CancellationToken ct) => await CountersOfOwner.RunAsync(session, ownerId, ct);

    public async Task<IReadOnlyList<AccessGrant>> ListGrantsAsync(string ownerId, CancellationToken ct)
    {
        await GrantsOfOwner.RunAsync(session, ownerId, ct);
        return [.. session.Tracked<AccessGrant>().Where(grant => grant.OwnerId == ownerId)];
    }

    public void Add(AccessGrant grant) => session.Writing.Add(grant);

    public void Remove(AccessGrant grant) => session.Writing.Remove(grant);

    public Task<long?> TryConsumeAsync(Allowance allowance, long quantity, CancellationToken ct) =>
        session.WriteReturningAsync(session.Engine.Consume, ConsumeArguments(session.Engine, allowance, quantity), ct);

    public static object[] ConsumeArguments(SqlEngine engine, Allowance allowance, long quantity) =>
        [allowance.Counter.OwnerId, allowance.Counter.Feature, allowance.Counter.Pool, engine.ArgumentOf(allowance.WindowStart), quantity, allowance.Ceiling];

    private static Row Read(IRow row, string customerId, string? feature)
    {
        if (row.Text(2) is not { } subscriptionId)
            return new Row(row.Text(0), row.Number(1) is not null, null, null, null);

        var grant = new AccessGrant(
            customerId, subscriptionId, row.Text(3)!, DateTimeZoneProviders.Tzdb[row.Text(4)!], row.Text(5)!, row.Text(6)!, (int)row.Number(7)!,
            Columns.EnumOf<SubscriptionStatus>(row.Text(8)!), row.Instant(9), row.Instant(10), row.Instant(11), row.Instant(12)!.Value, row.Instant(13));

        UsageCounter? CounterAt(int column, string? of, string? pool) =>
            row.Instant(column) is { } windowStart ? new UsageCounter(grant.OwnerId, of!, pool!, windowStart, row.Number(column + 1)!.Value) : null;

        return feature is null
            ? new Row(row.Text(0), true, grant, CounterAt(FirstCounter, row.Text(FirstCounter + 2), row.Text(FirstCounter + 3)), null)
            : new Row(row.Text(0), true, grant, CounterAt(FirstCounter, feature, ""), CounterAt(FirstCounter + 2, feature, subscriptionId));
    }

    private sealed record Row(string? CatalogStamp, bool IsCustomer, AccessGrant? Grant, UsageCounter? Counter, UsageCounter? OtherCounter);
}
