using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

/// <param name="Total">Tax included.</param>
/// <param name="Refunded">The part sent back to payments.</param>
/// <param name="ToBalance">The part that went to the customer's balance.</param>
public sealed record CreditNoteDocument(
    string Id, string Number, string CustomerId, string InvoiceId, string SubscriptionId, Currency Currency, long Total, long Tax, long Refunded, long ToBalance,
    CreditCause Cause, string? Reason, Actor IssuedBy, Instant IssuedAt)
{
    public static readonly ReadModel<CreditNote, CreditNoteDocument> Model = new((note, _) => From(note))
    {
        Name = "creditNotes",
        Indexes = [["customerId"], ["invoiceId"], ["subscriptionId"]],
    };

    public static CreditNoteDocument From(CreditNote n) => new(
        n.Id, n.Number!, n.CustomerId, n.InvoiceId, n.SubscriptionId, n.Currency, n.Total, n.Tax, n.Refunded, n.Total - n.Refunded, n.Cause, n.Reason, n.IssuedBy, n.IssuedAt);
}
