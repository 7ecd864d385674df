using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record RefundDocument(
    string Id, string CustomerId, string PaymentId, string InvoiceId, string? CreditNoteId, string Provider, RefundStatus Status, long Amount, Currency Currency,
    string? ProviderRefundId, string? FailureMessage, Instant CreatedAt, Instant? SettledAt)
{
    public static readonly ReadModel<Refund, RefundDocument> Model = new((refund, _) => From(refund))
    {
        Name = "refunds",
        Indexes = [["customerId"], ["invoiceId"], ["status"]],
    };

    public static RefundDocument From(Refund r) => new(
        r.Id, r.CustomerId, r.PaymentId, r.InvoiceId, r.CreditNoteId, r.Provider, r.Status, r.Amount, r.Currency, r.ProviderRefundId, r.FailureMessage, r.CreatedAt, r.SettledAt);
}
