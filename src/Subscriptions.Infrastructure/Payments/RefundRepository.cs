using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class RefundRepository(Session session) : OwnedRepository<Refund>(session), IRefundRepository
{
    private static readonly Finder<Refund> Pending = new((refund, customerId) => refund.CustomerId == customerId && refund.Status == RefundStatus.Pending);

    private static readonly Finder<Refund> OfPayment = new((refund, paymentId) => refund.PaymentId == paymentId);

    private static readonly Finder<Refund> OfCreditNote = new((refund, creditNoteId) => refund.CreditNoteId == creditNoteId);

    public Task<IReadOnlyList<Refund>> ListPendingAsync(string customerId, CancellationToken ct) =>
        ListAsync(Pending, customerId, ct);

    public Task<IReadOnlyList<Refund>> ListOfPaymentAsync(string paymentId, CancellationToken ct) => ListAsync(OfPayment, paymentId, ct);

    public Task<IReadOnlyList<Refund>> ListOfCreditNoteAsync(string creditNoteId, CancellationToken ct) => ListAsync(OfCreditNote, creditNoteId, ct);

    public Task<IReadOnlyList<DueItem>> FindChecksDueAsync(Instant now, int limit, CancellationToken ct) =>
        FindDueAsync(nameof(Refund.CheckAt), nameof(Refund.Id), now, limit, ct);
}
