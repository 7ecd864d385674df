using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Customers;

public interface ICustomerRepository : IRepository<Customer>
{
    /// <summary>Loads the customer, and holds their row until the transaction ends.</summary>
    Task<Customer?> LockAsync(string id, CancellationToken ct);

    /// <summary>Whether any of their subscriptions, deliveries, trip passes or credits has a step due. One read spares each feature its own.</summary>
    Task<bool> HasWorkDueAsync(string id, Instant now, CancellationToken ct);

    /// <summary>Makes requests that create the same customer take turns, since there is no row to hold yet.</summary>
    Task LockNewIdAsync(string id, CancellationToken ct);
}
