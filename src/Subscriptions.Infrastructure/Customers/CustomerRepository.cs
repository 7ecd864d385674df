using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Customers;

internal sealed class CustomerRepository(Session session) : Repository<Customer>(session), ICustomerRepository
{
    private static readonly CompiledQuery<string, Instant, int> WorkDue = new((db, id, now) =>
        db.Set<Subscription>().Where(subscription => subscription.CustomerId == id && subscription.DueAt <= now).Select(_ => 1)
            .Concat(db.Set<DeliverySubscription>().Where(subscription => subscription.CustomerId == id && subscription.DueAt <= now).Select(_ => 1))
            .Concat(db.Set<TripPass>().Where(pass => pass.CustomerId == id && pass.DueAt <= now).Select(_ => 1))
            .Concat(db.Set<Wallet>().Where(wallet => wallet.Id == id && wallet.DueAt <= now).Select(_ => 1)));

    public async Task<Customer?> LockAsync(string id, CancellationToken ct)
    {
        if (Session.Engine.LockCustomer is not { } sql)
            return await FindAsync(id, ct);

        var seen = FindTracked(id);
        var customer = (await Session.Writing.Set<Customer>().FromSqlRaw(sql, id).ToListAsync(ct)).SingleOrDefault();

        // What was read before the lock was granted may be out of date.
        if (seen is not null)
            await Session.Writing.Entry(seen).ReloadAsync(ct);

        return customer;
    }

    public async Task<bool> HasWorkDueAsync(string id, Instant now, CancellationToken ct) => await WorkDue.RunAsync(Session, id, now, ct) is [_, ..];

    public Task LockNewIdAsync(string id, CancellationToken ct) => Session.LockNameAsync($"customer:{id}", ct);
}

internal sealed class CustomerTable : IEntityTypeConfiguration<Customer>
{
    public void Configure(EntityTypeBuilder<Customer> table) =>
        table.ToTable("customers").Bound(InputRules.MaxKeyLength, nameof(Customer.Serial), nameof(Customer.Type)).Bound(254, nameof(Customer.Email));
}
