using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record PaymentDocument(
    string Id, string Reference, string CustomerId, string InvoiceId, string SubscriptionId, string Provider, PaymentMethod Method, string? MethodLabel,
    PaymentStatus Status, long Amount, Currency Currency, long AmountRefunded, string? ProviderReference, string? ProviderPaymentId,
    string? FailureCode, string? FailureMessage, string? ReturnUrl, string? Notes, Actor CreatedBy, Instant CreatedAt, Instant? SettledAt)
{
    public static readonly ReadModel<Payment, PaymentDocument> Model = new((payment, _) => From(payment))
    {
        Name = "payments",
        Indexes = [["customerId"], ["invoiceId"], ["subscriptionId"], ["status"], ["provider"], ["reference"]],
    };

    public static PaymentDocument From(Payment p) => new(
        p.Id, p.Reference!, p.CustomerId, p.InvoiceId, p.SubscriptionId, p.Provider, p.Method, p.MethodLabel, p.Status, p.Amount, p.Currency,
        p.AmountRefunded, p.ProviderReference, p.ProviderPaymentId, p.FailureCode, p.FailureMessage, p.ReturnUrl, p.Notes, p.CreatedBy, p.CreatedAt, p.SettledAt);
}
