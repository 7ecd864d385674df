using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public interface IPaymentRepository : IOwnedRepository<Payment>
{
    Task<IReadOnlyList<Payment>> ListOfInvoiceAsync(string invoiceId, CancellationToken ct);

    /// <summary>The customer's latest payments that have something left to give back, newest first.</summary>
    Task<IReadOnlyList<Payment>> ListRefundableAsync(string customerId, Currency currency, int limit, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct);
}

public interface IRefundRepository : IOwnedRepository<Refund>
{
    Task<IReadOnlyList<Refund>> ListPendingAsync(string customerId, CancellationToken ct);

    Task<IReadOnlyList<Refund>> ListOfCreditNoteAsync(string creditNoteId, CancellationToken ct);

    Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct);
}
