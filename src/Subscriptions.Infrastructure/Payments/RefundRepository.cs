using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class RefundRepository(Session session) : OwnedRepository<Refund>(session), IRefundRepository
{
    public Task<IReadOnlyList<Refund>> ListPendingAsync(string customerId, CancellationToken ct) =>
        ListAsync(refund => refund.CustomerId == customerId && refund.Status == RefundStatus.Pending, ct);

    public Task<IReadOnlyList<Refund>> ListOfPaymentAsync(string paymentId, CancellationToken ct) => ListAsync(refund => refund.PaymentId == paymentId, ct);

    public Task<IReadOnlyList<Refund>> ListOfCreditNoteAsync(string creditNoteId, CancellationToken ct) => ListAsync(refund => refund.CreditNoteId == creditNoteId, ct);

    public Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(Refund.CheckAt), nameof(Refund.Id), now, limit, ct);
}
