using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

internal sealed class PaymentRequests(PayLinks links, ISecrets secrets)
{
    /// <summary>Built only from what never changes, because a provider refuses an idempotency key that returns with other data.</summary>
    public PaymentRequest For(Payment payment, Invoice invoice) => new(
        payment.Id,
        payment.Money,
        $"Invoice {invoice.Number}",
        payment.CustomerId,
        invoice.BilledTo.Name,
        invoice.BilledTo.Email,
        payment.ReturnUrl ?? links.UrlOf(invoice.Id),
        payment.SealedToken is { } token ? secrets.Open(token) : null,
        payment.ProviderReference,
        payment.CreatedAt);
}
