using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

public interface IInvoiceRepository : IOwnedRepository<Invoice>
{
    Task<IReadOnlyList<Invoice>> ListOpenAsync(string customerId, CancellationToken ct);

    /// <summary>The subscription's paid invoices less their credit notes. A surplus that went to the balance counts against it.</summary>
    Task<long> NetPaidAsync(string subscriptionId, Currency currency, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindChargesDueAsync(Instant now, int limit, CancellationToken ct);
}

/// <summary>A feature that issues invoices.</summary>
internal interface IInvoiceOwner
{
    /// <summary>Whether the void invoice is this feature's, and a late payment can still buy what it sold.</summary>
    Task<bool> CanReinstateAsync(Invoice invoice, CancellationToken ct);
}
