using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public interface IPaymentRepository : IOwnedRepository<Payment>
{
    Task<IReadOnlyList<Payment>> ListOfInvoiceAsync(string invoiceId, CancellationToken ct);

    /// <summary>The provider's own ids count before ours.</summary>
    Task<Payment?> FindByCluesAsync(string provider, PaymentClues clues, CancellationToken ct);

    /// <summary>The customer's latest payments that have something left to give back, newest first.</summary>
    Task<IReadOnlyList<Payment>> ListRefundableAsync(string customerId, Currency currency, int limit, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct);
}

public interface IRefundRepository : IOwnedRepository<Refund>
{
    Task<IReadOnlyList<Refund>> ListPendingAsync(string customerId, CancellationToken ct);

    Task<IReadOnlyList<Refund>> ListOfPaymentAsync(string paymentId, CancellationToken ct);

    Task<IReadOnlyList<Refund>> ListOfCreditNoteAsync(string creditNoteId, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct);
}

public interface IDisputeRepository
{
    Task<Dispute?> FindAsync(string paymentId, string providerDisputeId, CancellationToken ct);
}

public interface IProviderEventRepository : IRepository<ProviderEvent>
{
    /// <summary>Makes deliveries of the same event take turns, and returns it if it is stored.</summary>
    Task<ProviderEvent?> LockAsync(string provider, string providerEventId, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, Instant realNow, int limit, CancellationToken ct);
}

public interface IProviderCustomerRepository : IRepository<ProviderCustomer>
{
    Task<ProviderCustomer?> FindAsync(string customerId, string provider, CancellationToken ct);

    Task<ProviderCustomer?> FindByDigestAsync(string digest, CancellationToken ct);
}

public interface ITallyRepository
{
    /// <summary>Holds the tally until the transaction ends, and starts it if it is new.</summary>
    Task<Tally> LockAsync(string id, CancellationToken ct);
}
