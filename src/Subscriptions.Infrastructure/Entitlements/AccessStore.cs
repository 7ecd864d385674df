using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Entitlements;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Infrastructure.Catalog;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Entitlements;

internal sealed class AccessStore(Session session, CatalogStore catalogs) : IAccessReader, IAccessWriter
{
    // A compiled query belongs to one model, and each engine has its own.
    private static readonly ConditionalWeakTable<object, Queries> Compiled = [];

    public async Task<AccessFacts?> ReadAsync(string customerId, string? feature, CancellationToken ct)
    {
        var db = session.Db;
        var queries = Compiled.GetValue(db.Model, _ => new Queries());
        var rows = feature is null ? queries.All(db, customerId) : queries.One(db, customerId, InputRules.IsKey(feature) ? feature : "");

        List<AccessGrant> grants = [];
        List<UsageCounter> counters = [];
        Row? last = null;
        await foreach (var row in rows.WithCancellation(ct))
        {
            last = row;
            if (row.Grant is { } grant && !grants.Exists(known => known.SubscriptionId == grant.SubscriptionId))
                grants.Add(grant);
            if (row.Counter is not null)
                counters.Add(row.Counter);
            if (row.QuotaCounter is not null)
                counters.Add(row.QuotaCounter);
        }

        return last is null ? null : new AccessFacts(customerId, grants, counters, await catalogs.GetAsync(last.CatalogStamp, ct));
    }

    public async Task<IReadOnlyList<UsageCounter>> ListCountersAsync(string ownerId, CancellationToken ct) =>
        await session.Set<UsageCounter>().AsNoTracking().Where(counter => counter.OwnerId == ownerId).ToListAsync(ct);

    public async Task<IReadOnlyList<AccessGrant>> ListGrantsAsync(string ownerId, CancellationToken ct)
    {
        await session.Writing.Set<AccessGrant>().Where(grant => grant.OwnerId == ownerId).LoadAsync(ct);
        return [.. session.Tracked<AccessGrant>().Where(grant => grant.OwnerId == ownerId)];
    }

    public void Add(AccessGrant grant) => session.Writing.Add(grant);

    public void Remove(AccessGrant grant) => session.Writing.Remove(grant);

    public Task<long?> TryConsumeAsync(Allowance allowance, long quantity, CancellationToken ct)
    {
        var (owner, feature, pool) = allowance.Counter;
        return session.WriteReturningAsync(session.Engine.Consume, [owner, feature, pool, session.Engine.ArgumentOf(allowance.WindowStart), quantity, allowance.Ceiling], ct);
    }

    private sealed record Row(AccessGrant? Grant, UsageCounter? Counter, UsageCounter? QuotaCounter, string? CatalogStamp);

    private sealed class Queries
    {
        // Every join is by a whole primary key or its start, so the cost does not grow with the customer's past.
        public Func<BillingDbContext, string, string, IAsyncEnumerable<Row>> One { get; } = EF.CompileAsyncQuery((BillingDbContext db, string customerId, string feature) =>
            (from customer in db.Set<Customer>()
             where customer.Id == customerId
             from grant in db.Set<AccessGrant>().Where(grant => grant.CustomerId == customer.Id).DefaultIfEmpty()
             from limit in db.Set<UsageCounter>().Where(c => c.Feature == feature && c.Pool == "").Where(c => c.OwnerId == grant.OwnerId).DefaultIfEmpty()
             from quota in db.Set<UsageCounter>().Where(c => c.Feature == feature).Where(c => c.OwnerId == grant.OwnerId && c.Pool == grant.SubscriptionId).DefaultIfEmpty()
             select new Row(grant, limit, quota, db.Set<Setting>().Where(setting => setting.Name == CatalogStore.StampSetting).Select(setting => setting.Value).FirstOrDefault()))
            .AsNoTracking());

        public Func<BillingDbContext, string, IAsyncEnumerable<Row>> All { get; } = EF.CompileAsyncQuery((BillingDbContext db, string customerId) =>
            (from customer in db.Set<Customer>()
             where customer.Id == customerId
             from grant in db.Set<AccessGrant>().Where(grant => grant.CustomerId == customer.Id).DefaultIfEmpty()
             from counter in db.Set<UsageCounter>().Where(c => c.OwnerId == grant.OwnerId).DefaultIfEmpty()
             select new Row(grant, counter, null, db.Set<Setting>().Where(setting => setting.Name == CatalogStore.StampSetting).Select(setting => setting.Value).FirstOrDefault()))
            .AsNoTracking());
    }
}
