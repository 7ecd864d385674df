namespace Subscriptions.Application.Customers;

public interface ICustomerAgenda
{
    /// <summary>Whether any of their subscriptions, deliveries, trip passes or credits has a step due. One read spares each feature its own.</summary>
    Task<bool> HasWorkDueAsync(string customerId, Instant now, CancellationToken ct);
}
