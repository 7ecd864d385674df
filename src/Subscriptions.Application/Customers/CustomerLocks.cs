using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Customers;

/// <summary>A customer who has work due has just been locked. Each feature takes its own steps.</summary>
internal sealed record CustomerLocked(Customer Customer, Instant Now) : INotification;

/// <summary>The way in for every command that changes a customer's money or access: lock, then catch up with the clock.</summary>
internal sealed class CustomerLocks(ICustomerRepository customers, IPublisher publisher, IUnitOfWork unitOfWork, UnitOfWorkCache cache, Clock clock)
{
    public async Task<Customer> LockAsync(string id, CancellationToken ct) => await TryLockAsync(id, ct) ?? throw new NotFoundException("customer", id);

    public async Task<Customer?> TryLockAsync(string id, CancellationToken ct)
    {
        await LockAllAsync([id], ct);
        return cache.Find<Customer>(id);
    }

    /// <summary>In id order, so that two commands on the same customers cannot deadlock.</summary>
    public async Task LockAllAsync(IEnumerable<string> ids, CancellationToken ct)
    {
        List<Customer> locked = [];
        foreach (var id in ids.Distinct().Order(StringComparer.Ordinal).Where(id => cache.Find<Customer>(id) is null))
        {
            if (await customers.LockAsync(id, ct) is { } customer)
                locked.Add(cache.Keep(id, customer));
        }

        if (locked.Count == 0)
            return;

        cache.CustomerId ??= locked[0].Id;
        foreach (var customer in locked)
        {
            if (await customers.HasWorkDueAsync(customer.Id, clock.Now, ct))
                await publisher.Publish(new CustomerLocked(customer, clock.Now), ct);
        }

        await unitOfWork.SaveChangesAsync(ct);
    }

    /// <summary>Nobody else can see a customer that this transaction created.</summary>
    public Customer HoldNew(Customer customer) => cache.Keep(customer.Id, customer);
}
